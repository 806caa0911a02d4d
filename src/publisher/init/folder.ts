import { existsSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Context } from '../../support/context.js';
import { buildRepository, git } from '../../support/git.js';
import { quote } from '../../support/wording.js';
import type { Project, Setting } from './project.js';

const GENERATORS = [
  { file: 'hugo.toml', path: 'public', build: 'hugo --minify', setup: 'sudo snap install hugo' },
  { file: 'mkdocs.yml', path: 'site', build: 'mkdocs build', setup: 'pipx install --include-deps mkdocs-material' },
];
const USUAL_FOLDERS = ['dist', 'public', '_site', 'site', 'build', 'out', 'www'];

/** A static site, or any other folder of files. */
export function folderProject(context: Context): Project {
  const { cwd } = context;
  const name = basename(buildRepository(context)?.path ?? cwd);
  const generator = GENERATORS.find(({ file }) => existsSync(join(cwd, file)));
  if (generator !== undefined) {
    const { path, build, setup } = generator;
    return {
      kind: 'folder',
      name,
      options: [['path', path]],
      build: [build],
      inputs: { setup },
      output: [`/${path}/`],
    };
  }
  const isFolder = (path: string): boolean =>
    statSync(join(cwd, path), { throwIfNoEntry: false })?.isDirectory() === true;
  const path = existsSync(join(cwd, 'index.html')) ? undefined : USUAL_FOLDERS.find(isFolder);
  if (path === undefined) {
    const options: Setting[] = [
      ['path', '.', 'the folder to pack'],
      ['ignore-file', '.gitignore'],
      ['exclude', ['/.git*', '/waybill.yml'], 'see "waybill ls --explain"'],
    ];
    return { kind: 'folder', name, options, build: [] };
  }
  const isBuilt = git(['check-ignore', '--quiet', path], context) !== undefined;
  const build = isBuilt && existsSync(join(cwd, 'Makefile')) ? ['make'] : [];
  if (isBuilt && build.length === 0) {
    context.reporter.warn(`Git ignores ${quote(path)}. Add the commands that make it to the workflow, as "build".`);
  }
  return { kind: 'folder', name, options: [['path', path, 'the folder to pack']], build };
}
