import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { DEFAULT_OUT } from '../../formats/release/release-files.js';
import { isSamePackage, packageOfTag, parseTag } from '../../formats/release/tag.js';
import type { Context } from '../../support/context.js';
import { checkoutOf, git } from '../../support/git.js';
import type { Options } from '../../support/options/spec.js';
import { toPosix } from '../../support/paths.js';
import { CONFIG_NAMES } from '../config/options.js';
import { folderProject, hugoSite, mkdocsSite } from './folder.js';
import { goProject } from './go.js';
import { checkAbsent, writeNewFiles } from './new-files.js';
import { nodeProject } from './node.js';
import type { initCommand } from './options.js';
import type { Project } from './project.js';
import { pythonProject } from './python.js';
import type { InitResult } from './results.js';
import { rustLibrary, rustProject } from './rust.js';
import { configText, workflowText } from './templates.js';

type Reader = (context: Context) => Promise<Project | undefined> | Project;

// In order: projects in other languages have a package.json for their tools, a Python or Node package may have a crate
// inside, and any project may have a manual.
const READERS: readonly (readonly [files: readonly string[], read: Reader])[] = [
  [['Cargo.toml'], rustProject],
  [['go.mod'], goProject],
  [['pyproject.toml', 'setup.py'], pythonProject],
  [['hugo.toml', 'hugo.yaml', 'config/_default'], hugoSite],
  [['package.json'], nodeProject],
  [['Cargo.toml'], rustLibrary],
  [['go.mod'], folderProject],
  [['mkdocs.yml'], mkdocsSite],
];

export async function init({ dryRun }: Options<typeof initCommand.options>, context: Context): Promise<InitResult> {
  const { cwd } = context;
  const top = checkoutOf(cwd) ?? cwd;
  const [config, workflow] = [join(cwd, CONFIG_NAMES[0]), join(top, '.github/workflows/release.yml')];
  const hint = 'Keep what you have, or rename it and run init again.';
  checkAbsent([...CONFIG_NAMES.map((name) => join(cwd, name)), workflow], hint, cwd);

  const project = await readProject(context);
  const prefix = tagPrefix(project.name, context);
  const files = [
    { path: config, text: configText(project) },
    { path: workflow, text: workflowText(project, toPosix(relative(top, cwd)), prefix) },
  ];
  const gitignore = join(cwd, '.gitignore');
  const added = linesToIgnore(gitignore, [`/${DEFAULT_OUT}/`, '/releases/', ...(project.output ?? [])]);
  if (!dryRun) {
    writeNewFiles(files);
    if (added !== '') appendFileSync(gitignore, added);
  }
  const { kind, name, build, localBuild = build } = project;
  return {
    kind,
    name,
    dryRun,
    files: added === '' ? files : [...files, { path: gitignore, text: added }],
    build: localBuild,
    tag: prefix + (project.versionFile?.version ?? '1.2.3'),
  };
}

async function readProject(context: Context): Promise<Project> {
  for (const [files, read] of READERS) {
    const project = files.some((file) => existsSync(join(context.cwd, file))) ? await read(context) : undefined;
    if (project !== undefined) return project;
  }
  return folderProject(context);
}

/** What stands before the version in the project's last tag: `v`, `tool@` or nothing. */
function tagPrefix(name: string, context: Context): string {
  const tags = git(['tag', '--list', '--sort=-creatordate'], context)?.split('\n') ?? [];
  const last = tags.find((tag) => parseTag(tag) !== undefined && isSamePackage(packageOfTag(tag) ?? name, name));
  return last?.slice(0, last.lastIndexOf(parseTag(last)?.version ?? '')) ?? 'v';
}

/** The text to add to a .gitignore, with the line ends that it has. */
function linesToIgnore(path: string, wanted: readonly string[]): string {
  const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
  const bare = (line: string): string => line.trim().replace(/^\/|\/$/g, '');
  const present = new Set(text.split('\n').map(bare));
  const missing = wanted.filter((line) => !present.has(bare(line)));
  const end = text.includes('\r\n') ? '\r\n' : '\n';
  const start = missing.length > 0 && text !== '' && !text.endsWith('\n') ? end : '';
  return start + missing.map((line) => line + end).join('');
}
