import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { DEFAULT_OUT } from '../../formats/release/release-files.js';
import type { Context } from '../../support/context.js';
import { checkoutOf } from '../../support/git.js';
import type { Options } from '../../support/options/spec.js';
import { toPosix } from '../../support/paths.js';
import { CONFIG_NAMES } from '../config/options.js';
import { folderProject } from './folder.js';
import { goProject } from './go.js';
import { checkAbsent, writeNewFiles } from './new-files.js';
import { nodeProject } from './node.js';
import type { initCommand } from './options.js';
import type { Project } from './project.js';
import { pythonProject } from './python.js';
import type { InitResult } from './results.js';
import { rustProject } from './rust.js';
import { configText, workflowText } from './templates.js';

// package.json comes last, since projects in other languages have one for their tools.
const READERS: Readonly<Record<string, (context: Context) => Promise<Project | undefined>>> = {
  'Cargo.toml': rustProject,
  'go.mod': goProject,
  'pyproject.toml': pythonProject,
  'package.json': nodeProject,
};

export async function init({ dryRun }: Options<typeof initCommand.options>, context: Context): Promise<InitResult> {
  const { cwd } = context;
  const top = checkoutOf(cwd) ?? cwd;
  const [config, workflow] = [join(cwd, CONFIG_NAMES[0]), join(top, '.github/workflows/release.yml')];
  const hint = 'Keep what you have, or rename it and run init again.';
  checkAbsent([...CONFIG_NAMES.map((name) => join(cwd, name)), workflow], hint, cwd);

  const project = await readProject(context);
  const files = [
    { path: config, text: configText(project) },
    { path: workflow, text: workflowText(project, toPosix(relative(top, cwd))) },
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
  };
}

async function readProject(context: Context): Promise<Project> {
  for (const [file, read] of Object.entries(READERS)) {
    const project = existsSync(join(context.cwd, file)) ? await read(context) : undefined;
    if (project !== undefined) return project;
  }
  return folderProject(context);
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
