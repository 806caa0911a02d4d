// The layouts that real projects have, beyond the usual one of each kind.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'yaml';
import { init } from '../../../src/index.js';
import { needs } from '../../support/judges.js';
import { commitAll, git } from '../../support/packing.js';
import { scratch, writeTree } from '../../support/scratch.js';
import { testContext } from '../../support/waybill.js';

const MAIN = 'package main\n';
const go = (module, ...programs) => ({
  'go.mod': `module example.org/${module}\n`,
  ...Object.fromEntries(programs.map((folder) => [`${folder}/main.go`, MAIN])),
});
const crate = (name, more = '') => `[package]\nname = "${name}"\nversion = "2.0.0"\n${more}`;
const node = (fields) => ({ 'package.json': JSON.stringify({ name: 'tool', version: '2.0.0', ...fields }) });
const CLI = { bin: 'cli.js', dependencies: { a: '1' } };

async function plan(cwd) {
  const context = testContext(cwd);
  const { files, tag } = await init({ dryRun: true }, context);
  const [config, workflow] = files.slice(0, 2).map(({ text }) => parse(text));
  const said = [...context.said.notice, ...context.said.warn].join('\n');
  return { ...config, build: workflow.jobs.release.with?.build ?? '', tags: workflow.on.push.tags, tag, said };
}

for (const [layout, files, expected] of [
  [
    'Go, with tools beside the program',
    go('task/v3', 'cmd/task', 'cmd/release', 'cmd/sleepit'),
    { name: 'task', build: /\/" \.\/cmd\/task\n/, said: /"cmd\/release", "cmd\/sleepit"/ },
  ],
  ['Go, with a program of another name', go('cli/v2', 'cmd/gh', 'cmd/gen-docs'), { name: 'gh', build: /" \S+gh\n/ }],
  ['Go, with two programs', go('age', 'cmd/age', 'cmd/age-keygen'), { build: /cmd\/age \.\/cmd\/age-keygen\n/ }],
  ['Go, without cmd', go('gateway', 'protoc-gen-x', 'examples'), { name: 'protoc-gen-x' }],
  ['Go, with its program in cmd itself', go('shop', 'cmd'), { build: /_\$target\/shop\$\(.*GOEXE\)" \.\/cmd\n/ }],
  [
    'a Go library with a manual',
    { ...go('lib'), 'gen.go': `// +build ignore\n\n${MAIN}`, 'site/index.md': '', 'mkdocs.yml': '' },
    { path: '.', build: '' },
  ],
  [
    'Rust, with a renamed program',
    { 'Cargo.toml': crate('ripgrep', '[[bin]]\nname = "rg"\npath = "core/main.rs"\nrequired-features = ["cli"]') },
    { name: 'rg', build: /--features cli/, 'version-file': 'Cargo.toml', tag: 'v2.0.0' },
  ],
  ['Rust, with a folder in src/bin', { 'Cargo.toml': crate('bat'), 'src/bin/bat/main.rs': '' }, { name: 'bat' }],
  [
    'Rust, with a helper declared beside the main program',
    { 'Cargo.toml': crate('tool', '[[bin]]\nname = "helper"\npath = "src/helper.rs"'), 'src/main.rs': '' },
    { path: 'target/{target}/release/tool', said: /"helper"/ },
  ],
  [
    'a Rust workspace with several programs',
    {
      'Cargo.toml': '[workspace]\nmembers = ["crates/*"]',
      ...Object.fromEntries(
        ['agent', 'project'].flatMap((name) => [
          [`crates/${name}/Cargo.toml`, crate(name)],
          [`crates/${name}/src/main.rs`, ''],
        ]),
      ),
    },
    { name: 'project', build: /--package project/ },
  ],
  [
    'a Rust library with a test program',
    {
      'Cargo.toml': crate('lib', '[workspace]\nmembers = ["./", "stress-test"]'),
      'stress-test/Cargo.toml': crate('stress-test'),
      'stress-test/src/main.rs': '',
    },
    { assets: 'target/package/*.crate' },
  ],
  [
    'a Python package written in Rust',
    { 'Cargo.toml': crate('core'), 'src/lib.rs': '', 'pyproject.toml': '[project]\nname = "py_core"' },
    { name: 'py_core', assets: 'dist/*', 'version-file': undefined },
  ],
  ['Python with setup.py', { 'setup.py': '', 'pyproject.toml': '[tool.black]' }, { assets: 'dist/*' }],
  ['Python that is no package', { 'pyproject.toml': '[tool.poetry]\npackage-mode = false' }, { path: '.' }],
  ['Node, with the version left to the tag', node({ version: '0.0.0-development' }), { 'version-file': undefined }],
  ['Node, with another build script', node({ ...CLI, scripts: { compile: 'tsup' } }), { build: /npm run compile/ }],
  ['Node, with Yarn', { ...node(CLI), 'yarn.lock': '' }, { build: /yarn install .*--production/ }],
  ['Node, with pnpm', { ...node(CLI), 'pnpm-lock.yaml': '' }, { build: /pnpm prune --prod/ }],
  ['a Node library', node({ files: ['lib'], dependencies: { a: '1' } }), { include: ['/lib', '/package.json'] }],
  ['the top of a Node workspace', node({ workspaces: ['packages/*'] }), { said: /run init in that folder/ }],
  ['Hugo, with modules and a package.json', { ...go('blog'), ...node({}), 'hugo.yaml': '' }, { path: 'public' }],
  ['a folder with build scripts', { 'build/make.sh': '', 'tool.sh': '' }, { path: '.' }],
]) {
  test(layout, async () => {
    const actual = await plan(writeTree(join(scratch(), 'project'), files));
    for (const [key, value] of Object.entries(expected)) {
      if (value instanceof RegExp) assert.match(actual[key], value);
      else assert.deepEqual(actual[key], value);
    }
  });
}

test('the workflow starts on tags of the form that the project has', needs('git'), async () => {
  const cwd = scratch(node({}));
  commitAll(cwd);
  for (const [last, pattern, next] of [
    ['1.9.0', '[0-9]*', '2.0.0'],
    ['@acme/tool@1.9.0', '@acme/tool@*', '@acme/tool@2.0.0'],
    ['other-v1.9.0', 'v*', 'v2.0.0'],
  ]) {
    git(cwd, 'tag', last);
    const { tags, tag } = await plan(cwd);
    assert.deepEqual([tags, tag], [[pattern], next]);
    git(cwd, 'tag', '--delete', last);
  }
});
