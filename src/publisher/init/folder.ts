import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Context } from '../../support/context.js';
import { git } from '../../support/git.js';
import { quote } from '../../support/wording.js';
import { type Project, repositoryName, type Setting } from './project.js';

const USUAL_FOLDERS = ['dist', 'public', '_site', 'site', 'build', 'out', 'www'];

export function hugoSite(context: Context): Project {
  return generatedSite('public', 'hugo --minify', 'sudo snap install hugo', context);
}

export function mkdocsSite(context: Context): Project {
  return generatedSite('site', 'mkdocs build', 'pipx install --include-deps mkdocs-material', context);
}

function generatedSite(path: string, build: string, setup: string, context: Context): Project {
  const name = repositoryName(context);
  return { kind: 'folder', name, options: [['path', path]], build: [build], inputs: { setup }, output: [`/${path}/`] };
}

/** A site as it is, a build's output, or else the source. */
export function folderProject(context: Context): Project {
  const { cwd } = context;
  const name = repositoryName(context);
  const has = (path: string): boolean => existsSync(join(cwd, path));
  const isIgnored = (path: string): boolean => git(['check-ignore', '--quiet', `${path}/`], context) !== undefined;
  // A committed build/ or site/ mostly holds scripts or the sources of a manual.
  const isOutput = (path: string): boolean =>
    statSync(join(cwd, path), { throwIfNoEntry: false })?.isDirectory() === true &&
    (path === 'dist' || has(`${path}/index.html`) || isIgnored(path));
  const path = has('index.html') ? undefined : USUAL_FOLDERS.find(isOutput);
  if (path === undefined) {
    const options: Setting[] = [
      ['path', '.', 'the folder to pack'],
      ['ignore-file', '.gitignore'],
      ['exclude', ['/.git*', '/waybill.yml'], 'see "waybill ls --explain"'],
    ];
    return { kind: 'folder', name, options, build: [] };
  }
  const isBuilt = isIgnored(path);
  const build = isBuilt && has('Makefile') ? ['make'] : [];
  if (isBuilt && build.length === 0) {
    context.reporter.warn(`Git ignores ${quote(path)}. Add the commands that make it to the workflow, as "build".`);
  }
  return { kind: 'folder', name, options: [['path', path, 'the folder to pack']], build };
}
