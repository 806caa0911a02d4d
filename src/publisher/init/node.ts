import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { type ProjectFile, readProjectFile } from '../../formats/projects/project-file.js';
import type { Context } from '../../support/context.js';
import { checkoutOf } from '../../support/git.js';
import { packageManagerIn } from './package-managers.js';
import {
  documentsIn,
  INSTALLER,
  type Project,
  repositoryName,
  type Setting,
  textOf,
  textsOf,
  versionFrom,
} from './project.js';

const BUILD_SCRIPTS = ['build', 'compile', 'prepack'];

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
  nuxt: '.output',
  parcel: 'dist',
  vite: 'dist',
};

export async function nodeProject(context: Context): Promise<Project> {
  const { cwd, reporter } = context;
  const top = checkoutOf(cwd) ?? cwd;
  const at = await readProjectFile(join(cwd, 'package.json'), context);
  const name = posix.basename(textOf(at('name')) ?? repositoryName(context));
  const manager = packageManagerIn([cwd, top]);
  const script = BUILD_SCRIPTS.find((one) => at('scripts', one) !== undefined);
  const localBuild = [manager.install, ...(script === undefined ? [] : [`${manager.name} run ${script}`])];
  const build = [...manager.setup, ...localBuild];
  const common = { kind: 'node', name, localBuild, output: ['node_modules/'] };
  const programs = textsOf(at('bin')).map(anchored);
  if (programs.length === 0 && (await isWorkspaceRoot(cwd, context))) {
    reporter.warn('This is the top of a workspace. To release one of its packages, run init in that folder instead.');
  }
  const isLibrary = programs.length === 0 && at('files') !== undefined;
  const site = programs.length === 0 && !isLibrary && script !== undefined ? siteFolder(at) : undefined;
  if (site !== undefined) return { ...common, options: [['path', site, 'what the build writes']], build };

  const needsModules = !isLibrary && textsOf(at('dependencies')).length > 0;
  if (needsModules && top !== cwd && (await isWorkspaceRoot(top, context))) {
    reporter.warn('A workspace keeps the dependencies outside this folder, so they are not packed. Bundle them in.');
  }
  const [rule, patterns] = selection(at, programs, needsModules, cwd);
  const leftovers = (needsModules && manager.leftovers) || [];
  const options: Setting[] = [
    ['path', '.'],
    [rule, [...patterns, ...leftovers.map((one) => `${rule === 'include' ? '!' : ''}/node_modules/${one}`)]],
    ...(programs.length > 0 ? [['executable', programs] as const, INSTALLER] : []),
  ];
  const versionFile = await versionFrom('package.json', context);
  return { ...common, versionFile, options, build: needsModules ? [...build, manager.prune] : build };
}

async function isWorkspaceRoot(folder: string, context: Context): Promise<boolean> {
  const path = join(folder, 'package.json');
  if (!existsSync(path)) return false;
  const hasPackages = existsSync(join(folder, 'pnpm-workspace.yaml')) && existsSync(join(folder, 'packages'));
  return hasPackages || (await readProjectFile(path, context))('workspaces') !== undefined;
}

function siteFolder(at: ProjectFile): string | undefined {
  const uses = (generator: string): boolean =>
    (at('dependencies', generator) ?? at('devDependencies', generator)) !== undefined;
  const known = Object.entries(SITE_FOLDERS).find(([generator]) => uses(generator))?.[1];
  return known ?? (at('private') === true && at('main') === undefined ? 'dist' : undefined);
}

/** What npm would publish, and the packages that it needs to run. */
function selection(
  at: ProjectFile,
  programs: readonly string[],
  needsModules: boolean,
  cwd: string,
): [rule: string, patterns: string[]] {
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
    return ['exclude', unwanted];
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
