import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Context } from '../../support/context.js';
import { readText } from '../../support/files.js';
import { type Project, programOptions } from './project.js';

const TARGETS = '{linux,darwin}_{amd64,arm64} windows_amd64';

/** Undefined for a module without a program. */
export async function goProject(context: Context): Promise<Project | undefined> {
  const { cwd } = context;
  const text = await readText(join(cwd, 'go.mod'), 'projectFile', context);
  const module = /^\s*module\s+"?([\w./~-]+)/m.exec(text)?.[1] ?? basename(cwd);
  const name = basename(module.replace(/\/v\d+$/, ''));
  const main = isProgram(cwd) ? '.' : existsSync(join(cwd, 'cmd')) ? commandsIn(join(cwd, 'cmd')) : undefined;
  if (main === undefined) return undefined;
  const folder = name.replace(/[^\w.-]+/g, '-');
  const build = [
    `for target in ${TARGETS}; do`,
    `  CGO_ENABLED=0 GOOS="\${target%_*}" GOARCH="\${target#*_}" go build \\`,
    '    -trimpath -ldflags "-s -w -X main.version=$WAYBILL_VERSION" \\',
    `    -o "dist/${folder}_$target/" ${main}`,
    'done',
  ];
  return { kind: 'go', name, options: programOptions(`dist/${folder}_{target}`, cwd), build, output: ['/dist/'] };
}

function commandsIn(folder: string): string | undefined {
  const inner = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return inner.some(({ name }) => isProgram(join(folder, name))) || isProgram(folder) ? './cmd/...' : undefined;
}

function isProgram(folder: string): boolean {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /(?<!_test)\.go$/.test(entry.name))
    .map(({ name }) => readFileSync(join(folder, name), 'utf8'))
    .some((source) => /^\uFEFF?package main\b/m.test(source) && !/^\/\/go:build (ignore|tools|mage)\b/m.test(source));
}
