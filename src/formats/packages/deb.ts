import { rmSync } from 'node:fs';
import type { Reporter } from '../../support/context.js';
import type { Digest } from '../../support/files.js';
import { gzipParts } from '../archive/gzip-parts.js';
import type { Entry, FileEntry } from '../tree/entry.js';
import type { Requirement } from './depends.js';
import { gnuTar } from './gnu-tar.js';
import { joinFiles } from './join-files.js';
import { isConfiguration, type LinuxPackage, RELEASE } from './linux-package.js';
import { textEntry } from './text-entry.js';

/** Writes a Debian package. Its members are gzip, since Debian 11 reads no zstd. It uses files beside `path`. */
export async function writeDeb(deb: LinuxPackage, path: string, reporter: Reporter): Promise<Digest> {
  const { time, level } = deb;
  const [dataFile, controlFile] = [`${path}~data`, `${path}~control`];
  const tarOf = (entries: readonly Entry[], file: string): ReturnType<typeof gzipParts> =>
    gzipParts({ parts: () => gnuTar(entries, time), path: file, level, algorithm: 'md5' }, reporter);
  const member = (name: string, size: number, contents: Uint8Array | { path: string }) => [
    memberHeader(name, size, time),
    contents,
    Buffer.from(size % 2 === 1 ? '\n' : ''),
  ];
  try {
    const data = await tarOf(deb.entries, dataFile);
    const control = await tarOf(controlFiles(deb, data.hashes), controlFile);
    return joinFiles(path, [
      Buffer.from('!<arch>\n'),
      ...member('debian-binary', 4, Buffer.from('2.0\n')),
      ...member('control.tar.gz', control.packed.size, { path: controlFile }),
      ...member('data.tar.gz', data.packed.size, { path: dataFile }),
    ]);
  } finally {
    for (const file of [dataFile, controlFile]) rmSync(file, { force: true });
  }
}

/** A control file has no field for the licence: Debian keeps it here. The tree's own text is better than a name. */
export function copyrightFile(name: string, tree: readonly Entry[], license: string | undefined): FileEntry[] {
  const path = `usr/share/doc/${name}/copyright`;
  const own = tree.find((entry) => entry.kind === 'file' && /^(licen[cs]e|copying)(\.(md|txt))?$/i.test(entry.path));
  if (own?.kind === 'file') return [{ ...own, path, executable: false }];
  return license === undefined ? [] : [textEntry(path, `License: ${license}\n`)];
}

function memberHeader(name: string, size: number, time: Date): Buffer {
  const seconds = Math.floor(Number(time) / 1000);
  const fields = [name.padEnd(16), `${seconds}`.padEnd(12), '0     0     100644  ', `${size}`.padEnd(10), '`\n'];
  return Buffer.from(fields.join(''));
}

function controlFiles(deb: LinuxPackage, md5s: ReadonlyMap<string, string>): FileEntry[] {
  const files = deb.entries.filter(({ kind }) => kind === 'file');
  const lines = {
    conffiles: files.filter(isConfiguration).map(({ path }) => `/${path}`),
    control: controlFields(deb),
    md5sums: files.filter((file) => !isConfiguration(file)).map(({ path }) => `${md5s.get(path)}  ${path}`),
  };
  return Object.entries(lines).flatMap(([name, all]) => (all.length > 0 ? textEntry(name, `${all.join('\n')}\n`) : []));
}

function controlFields(deb: LinuxPackage): string[] {
  const kibibytes = deb.entries.map((entry) => (entry.kind === 'file' ? Math.ceil(entry.size / 1024) : 1));
  const [synopsis, ...rest] = (deb.description ?? deb.name).split('\n');
  const extended = rest.slice(rest.findIndex((line) => line !== ''));
  const fields = {
    Package: deb.name,
    Version: `${deb.version}-${RELEASE}`,
    Architecture: deb.arch,
    Maintainer: deb.maintainer ?? `${deb.name} maintainers`,
    'Installed-Size': `${kibibytes.reduce((sum, one) => sum + one, 0)}`,
    Depends: deb.depends.map((choices) => choices.map(relation).join(' | ')).join(', '),
    Section: 'utils',
    Priority: 'optional',
    Homepage: deb.homepage,
    // A dot after the first space is markup, so a line that starts with one is indented further.
    Description: [synopsis, ...extended.map((line) => line.replace(/^\./, ' .') || '.')].join('\n '),
  };
  return Object.entries(fields).flatMap(([field, value]) => (value ? `${field}: ${value}` : []));
}

function relation({ name, bound }: Requirement): string {
  return bound === undefined ? name : `${name} (${bound.relation.replace(/^[<>]$/, '$&$&')} ${bound.version})`;
}
