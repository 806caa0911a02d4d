import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import type { Context } from '../../support/context.js';
import { readText } from '../../support/files.js';
import { shellWord } from '../../support/wording.js';
import { isForDevelopers, type Project, programOptions, reportLeftOut } from './project.js';

const TARGETS = '{linux,darwin}_{amd64,arm64} windows_amd64';

/** Undefined for a module without a program. */
export async function goProject(context: Context): Promise<Project | undefined> {
  const { cwd } = context;
  const text = await readText(join(cwd, 'go.mod'), 'projectFile', context);
  const module = /^\s*module\s+"?([\w./~-]+)/m.exec(text)?.[1] ?? basename(cwd);
  const moduleName = basename(module.replace(/\/v\d+$/, ''));
  const commands = ['.', ...foldersIn('cmd', cwd)].filter((folder) => isProgram(join(cwd, folder)));
  const found = commands.length > 0 ? commands : foldersIn('.', cwd).filter((folder) => isProgram(join(cwd, folder)));
  const programs = forUsers(found, moduleName);
  const [first, second] = programs;
  if (first === undefined) return undefined;
  reportLeftOut(
    found.filter((folder) => !programs.includes(folder)),
    'Add those that users need to "go build" in the workflow.',
    context,
  );
  // Go names a program after its folder, which says nothing if that is cmd or src.
  const isUnnamed = second === undefined && /^(cmd\/)?(cmd|src|main|app|cli|server)$/.test(first);
  const name = first === '.' || second !== undefined || isUnnamed ? moduleName : posix.basename(first);
  const stem = name.replace(/[^\w.-]+/g, '-');
  const file = isUnnamed ? `${stem}$(GOOS="\${target%_*}" go env GOEXE)` : '';
  const packages = programs.map((folder) => (folder === '.' ? '.' : shellWord(`./${folder}`)));
  const build = [
    `for target in ${TARGETS}; do`,
    `  CGO_ENABLED=0 GOOS="\${target%_*}" GOARCH="\${target#*_}" go build \\`,
    `    -trimpath -ldflags "-s -w -X main.version=\${WAYBILL_VERSION:-dev}" \\`,
    `    -o "dist/${stem}_$target/${file}" ${packages.join(' ')}`,
    'done',
  ];
  return { kind: 'go', name, options: programOptions(`dist/${stem}_{target}`, cwd), build, output: ['/dist/'] };
}

/** The module's own program and those named after it, as `age-keygen` is after `age`. Without one, all but the tools. */
function forUsers(folders: readonly string[], name: string): string[] {
  const nameOf = (folder: string): string => (folder === '.' ? name : posix.basename(folder));
  if (!folders.map(nameOf).includes(name)) return folders.filter((folder) => !isForDevelopers(folder));
  const isOwn = (folder: string): boolean => nameOf(folder) === name;
  const isRelated = (folder: string): boolean => nameOf(folder).startsWith(name) && !isOwn(folder);
  return [...folders.filter(isOwn).slice(0, 1), ...folders.filter(isRelated)];
}

function foldersIn(folder: string, cwd: string): string[] {
  if (!statSync(join(cwd, folder), { throwIfNoEntry: false })?.isDirectory()) return [];
  const inner = readdirSync(join(cwd, folder), { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !/^[._]/.test(entry.name))
    .map(({ name }) => posix.join(folder, name));
  return [folder, ...inner.sort()];
}

function isProgram(folder: string): boolean {
  const isExcluded = /^\/\/(go:build| \+build) (ignore|tools|mage|generate)\b/m;
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /(?<!_test)\.go$/.test(entry.name))
    .map(({ name }) => readFileSync(join(folder, name), 'utf8'))
    .some((source) => /^\uFEFF?package (\w+)/m.exec(source)?.[1] === 'main' && !isExcluded.test(source));
}
