import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { docBlocks, docCommands, runShell } from '../support/doc-commands.js';
import { judge, needs } from '../support/judges.js';
import { testKey } from '../support/keys.js';
import { commitAll, TREE } from '../support/packing.js';
import { scratch } from '../support/scratch.js';
import { DIST, PROJECT } from '../support/waybill.js';

test("the README's first command releases examples/ with nothing installed", needs('posix', 'sha256sum'), async () => {
  const cwd = scratch();
  cpSync(DIST, join(cwd, 'dist'), { recursive: true });
  cpSync(join(PROJECT, 'examples'), join(cwd, 'examples'), { recursive: true });
  const run = await runShell(docCommands('README.md')[0], { cwd });
  assert.equal(run.code, 0, run.stderr);
  assert.match(judge('sha256sum', ['-c', 'SHA256SUMS'], { cwd: join(cwd, 'releases/v1.0.0') }), /1\.0\.0\.zip: OK/);
});

test('the commands of "Getting started" end with the installed program running', needs('posix'), async () => {
  const script = docCommands('docs/getting-started.md').join('\n');
  const run = await runShell(script, { cwd: scratch(), env: { HOME: scratch() } });
  assert.equal(run.code, 0, run.stderr);
  assert.match(run.stdout, /left out +build\.log[\s\S]*Signed by 1 trusted key[\s\S]*Hello from demo\n$/);
});

const built = (paths) => Object.fromEntries(paths.split(' ').map((path) => [path, path]));
const PACKAGE = { 'package.json': '{ "version": "1.2.3" }' };

// What each recipe's build leaves, and an asset that its snapshot must have.
const RECIPES = {
  'A Node CLI': [{ ...PACKAGE, ...built('dist/cli.js node_modules/a/index.js') }, /^greet-.*\.tar\.gz/m],
  'Go on one machine': [built('LICENSE dist/tool_windows_arm64/tool.exe'), /^tool-.*-windows-arm64\.zip/m],
  'Rust in a matrix': [
    { 'Cargo.toml': 'package.version = "1.2.3"', ...built('target/aarch64-apple-darwin/release/tool') },
    /^tool-.*-aarch64-apple-darwin\.tar\.gz/m,
  ],
  Python: [{ 'pyproject.toml': 'project.version = "1.2.3"', ...built('dist/greet-1.2.3.whl') }, /^greet-1.2.3.whl/m],
  'A static site': [built('public/index.html public/a.map'), /^site-.*\.zip/m],
  'One package of a monorepo': [{ ...PACKAGE, ...built('dist/cli.js CHANGELOG.md') }, /^cli-.*\.zip/m],
  "GoReleaser's archives": [built('dist/tool_1.2.3_linux_amd64.tar.gz dist/config.yaml'), /^install\.sh/m],
};

for (const { heading, text } of docBlocks('docs/recipes.md', 'yaml')) {
  test(`the recipe "${heading}" packs its build without a warning`, needs('posix', 'git'), async () => {
    const [tree, asset] = RECIPES[heading];
    const cwd = scratch({ ...tree, 'waybill.yml': text });
    commitAll(cwd);
    const run = await runShell(docCommands('docs/recipes.md', 'Recipes').join('\n'), { cwd });
    assert.equal(run.code, 0, run.stderr);
    assert.match(run.stdout, asset);
    assert.doesNotMatch(run.stderr, /warning/);
  });
}

test('the commands of "Merging" publish one signed release of two targets', needs('posix'), async () => {
  const { privateKey } = await testKey('Release');
  const cwd = scratch({ 'build/linux/demo': 'linux', 'build/mac/demo': 'mac', 'private.asc': privateKey });
  const run = await runShell(docCommands('docs/merging.md').join('\n'), { cwd });
  assert.equal(run.code, 0, run.stderr);
  const manifest = join(cwd, 'releases/v1.2.3/release-manifest.json');
  assert.deepEqual(Object.keys(JSON.parse(readFileSync(manifest, 'utf8')).targets), ['darwin-arm64', 'linux-amd64']);
  assert.ok(existsSync(`${manifest}.asc`));
});

test("the library page's program runs", needs('posix'), async () => {
  const cwd = scratch({ ...TREE, 'program.mjs': docBlocks('docs/library.md', 'js')[0].text });
  const installed = join(cwd, 'node_modules/waybill');
  mkdirSync(installed, { recursive: true });
  cpSync(join(PROJECT, 'package.json'), join(installed, 'package.json'));
  symlinkSync(DIST, join(installed, 'dist'));
  const run = await runShell('"$DOC_NODE" program.mjs', { cwd });
  assert.equal(run.code, 0, run.stderr);
  assert.match(run.stdout, /demo-1\.2\.3\.tar\.gz[\s\S]*status: 'ok'/);
});

test('every link between the pages leads to a file and a heading, and the README names every page', () => {
  const pages = readdirSync(join(PROJECT, 'docs')).map((name) => `docs/${name}`);
  const textOf = (page) => readFileSync(join(PROJECT, page), 'utf8');
  const anchorsOf = (page) =>
    [...textOf(page).matchAll(/^#+ (.+?)\r?$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = ['README.md', ...pages].flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)]
      .filter(([, path, anchor]) => {
        const target = path === '' ? page : join(dirname(page), path);
        return !existsSync(join(PROJECT, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  assert.deepEqual(broken, []);
  assert.deepEqual(
    pages.filter((page) => !textOf('README.md').includes(`(${page})`)),
    [],
  );
});
