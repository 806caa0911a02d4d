import { rmSync } from 'node:fs';
import { posix } from 'node:path';
import type { Reporter } from '../../support/context.js';
import type { Digest } from '../../support/files.js';
import { DEFAULT_LEVEL } from '../archive/compress.js';
import { gzipParts, type WrittenGzip } from '../archive/gzip-parts.js';
import type { Entry } from '../tree/entry.js';
import { cpio, fullMode } from './cpio.js';
import type { Dependency, Requirement } from './depends.js';
import { joinFiles } from './join-files.js';
import { installedSize, isConfiguration, type LinuxPackage, RELEASE, sizeOf } from './linux-package.js';
import { encodeHeader, type Field } from './rpm-header.js';
import { LEAD_SIZE, signatureHeader } from './rpm-signature.js';

// biome-ignore format: rpm's tags, by the part of the header that they belong to
const TAG = {
  region: 63, languages: 100, name: 1000, version: 1001, release: 1002, epoch: 1003, summary: 1004, description: 1005,
  buildTime: 1006, buildHost: 1007, size: 1009, license: 1014, packager: 1015, group: 1016, url: 1020, os: 1021,
  arch: 1022, sourceRpm: 1044, encoding: 5062,

  fileSizes: 1028, fileModes: 1030, fileRdevs: 1033, fileTimes: 1034, fileDigests: 1035, fileLinks: 1036,
  fileFlags: 1037, fileUsers: 1039, fileGroups: 1040, fileVerifyFlags: 1045, fileDevices: 1095, fileInodes: 1096,
  fileLanguages: 1097, folderIndexes: 1116, baseNames: 1117, folderNames: 1118, fileDigestAlgorithm: 5011,

  provideNames: 1047, provideFlags: 1112, provideVersions: 1113,
  requireFlags: 1048, requireNames: 1049, requireVersions: 1050,

  payloadFormat: 1124, payloadCompressor: 1125, payloadLevel: 1126, payloadDigest: 5092,
  payloadDigestAlgorithm: 5093, unpackedPayloadDigest: 5097,
} as const;

const SHA256 = 8;
const RELATION_FLAGS = { '<': 2, '<=': 10, '=': 8, '>=': 12, '>': 4 } as const;
const RPMLIB_FLAGS = 0x1000000 | RELATION_FLAGS['<='];
/** `%config(noreplace)` */
const CONFIGURATION_FLAGS = 17;
const LAST_SECOND = 2 ** 32 - 1;
/** Folders of the package `filesystem` that a product could be named after, such as /usr/share/man. */
const SYSTEM_FOLDER = /^[^/]+$|^(usr|var)\/[^/]+$|^usr\/share\/(doc|man|info|locale|misc)$/;

type Relation = readonly [name: string, flags: number, version: string];

/** Writes an unsigned package in rpm's format 4, with SHA-256 throughout, as FIPS mode asks. It uses a file beside `path`. */
export async function writeRpm(given: LinuxPackage, path: string, reporter: Reporter): Promise<Digest> {
  const rpm = { ...given, entries: given.entries.filter((entry) => isOwned(entry, given.name)) };
  const seconds = Math.min(Math.floor(Number(rpm.time) / 1000), LAST_SECOND);
  const payloadFile = `${path}~payload`;
  try {
    const payload = await gzipParts(
      { parts: () => cpio(rpm.entries, seconds), path: payloadFile, level: rpm.level, algorithm: 'sha256' },
      reporter,
    );
    const header = encodeHeader(TAG.region, [
      ...packageFields(rpm, seconds),
      ...fileFields(rpm.entries, seconds, payload.hashes),
      ...relationFields(rpm),
      ...payloadFields(payload, rpm.level),
    ]);
    const digests = signatureHeader(header, payload.packed.size, payload.unpacked.size);
    return joinFiles(path, [lead(rpm), digests, header, { path: payloadFile }]);
  } finally {
    rmSync(payloadFile, { force: true });
  }
}

/** A package that listed /usr/bin would conflict with its owner, so it lists only the folders under its own name. */
function isOwned({ kind, path }: Entry, name: string): boolean {
  return kind !== 'folder' || (path.split('/').slice(1).includes(name) && !SYSTEM_FOLDER.test(path));
}

/** `1:2.0` is written whole only where it is compared. The header has a tag for each part. */
function splitEpoch(spelled: string): { epoch: number | undefined; version: string } {
  const [, epoch, version = spelled] = /^(\d+):(.*)$/.exec(spelled) ?? [];
  return { epoch: epoch === undefined ? undefined : Number(epoch), version };
}

function lead({ name, version }: LinuxPackage): Buffer {
  const bytes = Buffer.alloc(LEAD_SIZE);
  const [format3, binary, anyArch, linux, signatureIsHeader] = ['0300', '0000', '0001', '0001', '0005'];
  bytes.write(`edabeedb${format3}${binary}${anyArch}`, 'hex');
  bytes.write(`${name}-${splitEpoch(version).version}-${RELEASE}`, 10, 65);
  bytes.write(`${linux}${signatureIsHeader}`, 76, 'hex');
  return bytes;
}

function packageFields(rpm: LinuxPackage, seconds: number): Field[] {
  const { name, description = name } = rpm;
  const { epoch, version } = splitEpoch(rpm.version);
  const optional = (tag: number, value: string | undefined): Field[] => (value ? [[tag, 'string', value]] : []);
  return [
    [TAG.languages, 'strings', ['C']],
    [TAG.name, 'string', name],
    [TAG.version, 'string', version],
    [TAG.release, 'string', RELEASE],
    ...(epoch === undefined ? [] : [[TAG.epoch, 'int32', [epoch]] satisfies Field]),
    [TAG.summary, 'translated', description.replace(/\n.*/s, '')],
    [TAG.description, 'translated', description],
    [TAG.buildTime, 'int32', [seconds]],
    [TAG.buildHost, 'string', 'localhost'],
    [TAG.size, 'int32', [installedSize(rpm.entries)]],
    [TAG.license, 'string', rpm.license ?? 'Unknown'],
    ...optional(TAG.packager, rpm.maintainer),
    [TAG.group, 'translated', 'Unspecified'],
    ...optional(TAG.url, rpm.homepage),
    [TAG.os, 'string', 'linux'],
    [TAG.arch, 'string', rpm.arch],
    // Without this, rpm has to guess that it is no source package.
    [TAG.sourceRpm, 'string', `${name}-${version}-${RELEASE}.src.rpm`],
    [TAG.encoding, 'string', 'utf-8'],
  ];
}

function fileFields(entries: readonly Entry[], seconds: number, hashes: ReadonlyMap<string, string>): Field[] {
  const folderOf = ({ path }: Entry): string => `/${path.slice(0, path.lastIndexOf('/') + 1)}`;
  const folders = new Map([...new Set(entries.map(folderOf))].map((folder, index) => [folder, index]));
  const each = <T>(value: (entry: Entry, index: number) => T): T[] => entries.map(value);
  return [
    [TAG.fileSizes, 'int32', each(sizeOf)],
    [TAG.fileModes, 'int16', each(fullMode)],
    [TAG.fileRdevs, 'int16', each(() => 0)],
    [TAG.fileTimes, 'int32', each(() => seconds)],
    [TAG.fileDigests, 'strings', each(({ path }) => hashes.get(path) ?? '')],
    [TAG.fileLinks, 'strings', each((entry) => (entry.kind === 'link' ? entry.target : ''))],
    [TAG.fileFlags, 'int32', each((entry) => (isConfiguration(entry) ? CONFIGURATION_FLAGS : 0))],
    [TAG.fileUsers, 'strings', each(() => 'root')],
    [TAG.fileGroups, 'strings', each(() => 'root')],
    [TAG.fileVerifyFlags, 'int32', each(() => -1)],
    [TAG.fileDevices, 'int32', each(() => 1)],
    [TAG.fileInodes, 'int32', each((_, index) => index + 1)],
    [TAG.fileLanguages, 'strings', each(() => '')],
    [TAG.folderIndexes, 'int32', each((entry) => folders.get(folderOf(entry)) as number)],
    [TAG.baseNames, 'strings', each(({ path }) => posix.basename(path))],
    [TAG.folderNames, 'strings', [...folders.keys()]],
    [TAG.fileDigestAlgorithm, 'int32', [SHA256]],
  ];
}

function relationFields({ name, version, depends }: LinuxPackage): Field[] {
  const features = {
    CompressedFileNames: '3.0.4-1',
    FileDigests: '4.6.0-1',
    PayloadFilesHavePrefix: '4.0-1',
    ...(depends.some((choices) => choices.length > 1) && { RichDependencies: '4.12.0-1' }),
    ...(version.includes('~') && { TildeInVersions: '4.10.0-1' }),
  };
  const requires = [
    ...depends.map(relationOf),
    ...Object.entries(features).map(([feature, since]): Relation => [`rpmlib(${feature})`, RPMLIB_FLAGS, since]),
  ];
  return [
    [TAG.provideNames, 'strings', [name]],
    [TAG.provideFlags, 'int32', [RELATION_FLAGS['=']]],
    [TAG.provideVersions, 'strings', [`${version}-${RELEASE}`]],
    [TAG.requireNames, 'strings', requires.map(([required]) => required)],
    [TAG.requireFlags, 'int32', requires.map(([, flags]) => flags)],
    [TAG.requireVersions, 'strings', requires.map(([, , bound]) => bound)],
  ];
}

function relationOf(choices: Dependency): Relation {
  const spelled = ({ name, bound }: Requirement): string =>
    bound === undefined ? name : `${name} ${bound.relation} ${bound.version}`;
  if (choices.length > 1) return [`(${choices.map(spelled).join(' or ')})`, 0, ''];
  const [{ name, bound }] = choices;
  return bound === undefined ? [name, 0, ''] : [name, RELATION_FLAGS[bound.relation], bound.version];
}

function payloadFields({ packed, unpacked }: WrittenGzip, level = DEFAULT_LEVEL): Field[] {
  return [
    [TAG.payloadFormat, 'string', 'cpio'],
    [TAG.payloadCompressor, 'string', 'gzip'],
    [TAG.payloadLevel, 'string', `${level}`],
    [TAG.payloadDigest, 'strings', [packed.sha256]],
    [TAG.payloadDigestAlgorithm, 'int32', [SHA256]],
    [TAG.unpackedPayloadDigest, 'strings', [unpacked.sha256]],
  ];
}
