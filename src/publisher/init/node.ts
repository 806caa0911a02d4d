import { existsSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { type ProjectFile, readProjectFile } from '../../formats/projects/project-file.js';
import type { Context } from '../../support/context.js';
import { documentsIn, INSTALLER, type Project, type Setting, textOf, textsOf } from './project.js';

const MANAGERS = [
  ['pnpm-lock.yaml', 'pnpm', 'pnpm install --frozen-lockfile', 'pnpm prune --prod'],
  ['yarn.lock', 'yarn', 'yarn install --frozen-lockfile', undefined],
  ['package-lock.json', 'npm', 'npm ci', 'npm prune --omit=dev'],
  ['package.json', 'npm', 'npm install --no-package-lock', 'npm prune --omit=dev --no-package-lock'],
] as const;

/** Where each site generator writes. Those that are built on Vite come before it. */
const SITE_FOLDERS: Readonly<Record<string, string>> = {
  '@11ty/eleventy': '_site',
  '@docusaurus/core': 'build',
  '@sveltejs/adapter-static': 'build',
  'react-scripts': 'build',
  gatsby: 'public',
  hexo: 'public',
  next: 'out',
  astro: 'dist',
  parcel: 'dist',
  vite: 'dist',
};

export async function nodeProject(context: Context): Promise<Project> {
  const { cwd } = context;
  const at = await readProjectFile(join(cwd, 'package.json'), context);
  const name = posix.basename(textOf(at('name')) ?? basename(cwd));
  const [, manager, install, prune] = MANAGERS.find(([file]) => existsSync(join(cwd, file))) ?? MANAGERS[3];
  const localBuild = [install, ...(at('scripts', 'build') === undefined ? [] : [`${manager} run build`])];
  const build = [...(manager === 'npm' ? [] : ['corepack enable']), ...localBuild];
  const programs = textsOf(at('bin')).map(anchored);
  const site = programs.length === 0 && at('files') === undefined && localBuild.length > 1 ? siteFolder(at) : undefined;
  if (site !== undefined) {
    return { kind: 'node', name, options: [['path', site, 'what the build writes']], build, localBuild };
  }
  const needsModules = textsOf(at('dependencies')).length > 0;
  const options: Setting[] = [
    ...(textOf(at('version')) ? [['version-file', 'package.json', 'a tag must agree with it'] as const] : []),
    ['path', '.'],
    selection(at, programs, needsModules, cwd),
    ...(programs.length > 0 ? [['executable', programs] as const, INSTALLER] : []),
  ];
  return { kind: 'node', name, options, build: [...build, ...(needsModules && prune ? [prune] : [])], localBuild };
}

function siteFolder(at: ProjectFile): string | undefined {
  const uses = (generator: string): boolean =>
    (at('dependencies', generator) ?? at('devDependencies', generator)) !== undefined;
  const known = Object.entries(SITE_FOLDERS).find(([generator]) => uses(generator))?.[1];
  return known ?? (at('private') === true && at('main') === undefined ? 'dist' : undefined);
}

/** What npm would publish, and the packages that it needs to run. */
function selection(at: ProjectFile, programs: readonly string[], needsModules: boolean, cwd: string): Setting {
  const files = textsOf(at('files')).map(anchored);
  if (files.length === 0) {
    const unwanted = [
      '/.*',
      '/waybill.yml',
      '/coverage',
      '/test',
      '/tests',
      ...(needsModules ? [] : ['/node_modules']),
    ];
    return ['exclude', unwanted, 'see "waybill ls --explain"'];
  }
  const isListed = (path: string): boolean => files.some((folder) => `${path}/`.startsWith(`${folder}/`));
  const main = textsOf(at('main'))
    .map(anchored)
    .filter((path) => /\.[cm]?js$/.test(path));
  const always = [...programs, ...main, ...['package.json', ...documentsIn(cwd)].map(anchored)];
  const wanted = [...files, ...always.filter((path) => !isListed(path)), ...(needsModules ? ['/node_modules'] : [])];
  return ['include', [...new Set(wanted)]];
}

function anchored(path: string): string {
  const not = path.startsWith('!') ? '!' : '';
  const pattern = posix.join('/', path.slice(not.length)).replace(/(?<=.)\/$/, '');
  return not + pattern;
}
