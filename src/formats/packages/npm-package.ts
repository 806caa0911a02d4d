import valid from 'semver/functions/valid.js';
import * as z from 'zod/mini';
import type { Reporter } from '../../support/context.js';
import { LIMITS } from '../../support/limits.js';
import { compareUtf8 } from '../../support/text.js';
import { quote, someOf } from '../../support/wording.js';
import type { Platform } from '../release/target.js';
import type { Entry } from '../tree/entry.js';
import { fail } from './errors.js';
import { findPrograms, followLinks, markPrograms, noProgramHint } from './programs.js';
import { textEntry } from './text-entry.js';

const words = z.optional(z.array(z.string()));
const optionalText = z.optional(z.string());

/** The package.json of a package that holds a tree. It tells all that the launcher needs, so `merge` needs no options. */
export const treePackage = z.object({
  name: z.string(),
  version: z.string(),
  description: optionalText,
  homepage: optionalText,
  license: optionalText,
  author: optionalText,
  repository: z.optional(z.object({ type: z.string(), url: z.string() })),
  publishConfig: z.object({ access: z.string() }),
  os: words,
  cpu: words,
  libc: words,
  preferUnplugged: z.boolean(),
  bin: z.optional(z.record(z.string(), z.string())),
  waybill: z.object({
    /** The package that users install. */
    launcher: z.string(),
    libc: optionalText,
    arm: z.optional(z.number()),
    /** The file of each command. */
    programs: z.record(z.string().check(z.regex(/^\w[\w.+@-]*$/)), z.string()),
  }),
});

export type TreePackage = z.infer<typeof treePackage>;

/** What all the npm packages of a release say alike. */
export type NpmProduct = Pick<
  TreePackage,
  'name' | 'version' | 'description' | 'homepage' | 'license' | 'author' | 'repository'
>;

/** The tree has a folder of its own, since it may hold a package.json too. */
const TREE = 'dist';
const LONGEST_NAME = 214;

// biome-ignore format: Node's words for ours
const SYSTEMS: Readonly<Record<string, string>> = {
  linux: 'linux', darwin: 'darwin', windows: 'win32', android: 'android', freebsd: 'freebsd', openbsd: 'openbsd',
  netbsd: 'netbsd', aix: 'aix', illumos: 'sunos', solaris: 'sunos',
};
// biome-ignore format: the same for processors
const CPUS: Readonly<Record<string, readonly string[]>> = {
  amd64: ['x64'], arm64: ['arm64'], x86: ['ia32'], universal: ['x64', 'arm64'], armv5: ['arm'], armv6: ['arm'],
  armv7: ['arm'], ppc64le: ['ppc64'], riscv64: ['riscv64'], s390x: ['s390x'], loong64: ['loong64'], mips: ['mips'],
  mipsle: ['mipsel'],
};

export function checkNpmName(name: string | undefined): string {
  const hint =
    'Set npm-name to @scope/name, in lower-case letters, digits and ._- only. npm takes unscoped platform names for spam.';
  if (name === undefined) throw fail('PACKAGE_NAME_INVALID', 'The format npm needs npm-name.', hint);
  const longest = `${name}-android-universal`;
  if (/^@[a-z0-9][a-z0-9._-]*\/[a-z0-9][a-z0-9._-]*$/.test(name) && longest.length <= LONGEST_NAME) return name;
  throw fail('PACKAGE_NAME_INVALID', `${quote(name)} cannot be the name of the npm packages.`, hint);
}

/** Without build metadata, which the registry drops. */
export function npmVersion(version: string): string {
  const cleaned = valid(version);
  if (cleaned !== null) return cleaned;
  const hint = 'npm takes semver only: three numbers without leading zeros, such as 2026.1.5 or 1.2.0-rc.1.';
  throw fail('PACKAGE_VERSION_INVALID', `${quote(version)} cannot be the version of an npm package.`, hint);
}

/** Whether Node runs there. */
export function isNpmPlatform({ os, arch }: Platform): boolean {
  return (os === undefined || os in SYSTEMS) && (arch === undefined || arch in CPUS);
}

/** The package of one platform's tree. A tree for every platform is the main package itself, and needs no launcher. */
export function describeTreePackage(product: NpmProduct, platform: Platform, tree: readonly Entry[]): TreePackage {
  const { os, arch, libc } = platform;
  const system = os === undefined ? undefined : SYSTEMS[os];
  const cpu = arch === undefined ? undefined : CPUS[arch];
  const arm = /^armv(\d)$/.exec(arch ?? '')?.[1];
  const suffix = [system, arm !== undefined || arch === 'universal' ? arch : cpu?.[0], libc].filter(Boolean);
  const programs = commandsOf(tree, os);
  return {
    ...product,
    name: [product.name, ...suffix].join('-'),
    publishConfig: { access: 'public' },
    os: system === undefined ? undefined : [system],
    cpu: cpu && [...cpu],
    preferUnplugged: true,
    bin: suffix.length === 0 ? programs : undefined,
    waybill: { launcher: product.name, libc, arm: arm === undefined ? undefined : Number(arm), programs },
  };
}

/**
 * Sets `libc` where a processor has both builds, so that npm installs one. A musl build that is alone must reach glibc
 * systems too: it is static as a rule.
 */
export function withLibc(json: TreePackage, all: readonly TreePackage[]): TreePackage {
  const machineOf = ({ os, cpu, waybill }: TreePackage): string => JSON.stringify([os, cpu, waybill.arm]);
  const isMusl = ({ waybill }: TreePackage): boolean => waybill.libc === 'musl';
  const paired = all.some((other) => machineOf(other) === machineOf(json) && isMusl(other) !== isMusl(json));
  // Parsing puts the keys in one order, whether they were just made or read from a pack.
  return treePackage.parse({ ...json, libc: paired ? [isMusl(json) ? 'musl' : 'glibc'] : undefined });
}

function commandsOf(tree: readonly Entry[], os: string | undefined): Record<string, string> {
  const commands = findPrograms(tree, os).flatMap(({ name, realPath }) => {
    // Node starts a .cmd or .bat only through a shell, which would read the arguments anew.
    const command = os === 'windows' ? /^(.+)\.(?:exe|com)$/i.exec(name)?.[1] : name;
    return command === undefined ? [] : [[command, `${TREE}/${realPath}`] as const];
  });
  if (commands.length === 0) {
    throw fail(
      'PACKAGE_NO_PROGRAM',
      `The npm package${os ? ` for ${os}` : ''} would have no program.`,
      noProgramHint(os),
    );
  }
  const odd = commands.find(([command]) => !/^\w[\w.+@-]*$/.test(command));
  if (odd === undefined) return Object.fromEntries(commands);
  const hint = 'Name the program with letters, digits and ._+@- only, or move it out of bin/ and the top folder.';
  throw fail('PACKAGE_NAME_INVALID', `${quote(odd[0])} cannot be the name of a command in an npm package.`, hint);
}

/** The contents of its tarball. npm drops links without a word, so each becomes a copy of what it leads to. */
export function treePackageEntries(json: TreePackage, given: readonly Entry[], reporter: Reporter): Entry[] {
  const tree = markPrograms(given, findPrograms(given, undefined));
  const renamed = tree.filter(({ path }) => /(^|\/)\.gitignore$/.test(path)).map(({ path }) => path);
  if (renamed.length > 0) reporter.warn(`npm installs each .gitignore as .npmignore: ${someOf(renamed)}.`);
  const byPath = new Map(tree.map((entry) => [entry.path, entry]));
  const entries: Entry[] = [{ kind: 'folder', path: TREE }, packageJsonEntry(json)];
  const copy = (entry: Entry, path: string, entered: readonly string[]): void => {
    const real = entry.kind === 'link' ? followLinks(entry.path, byPath) : entry;
    if (real === undefined || entered.includes(real.path) || entries.length > LIMITS.archiveEntries.max) {
      const message = `npm keeps no links, and ${quote(entry.path)} cannot be copied: it leads nowhere, or in a circle.`;
      throw fail('PACKAGE_TREE_UNSUPPORTED', message, 'Exclude the link, or leave npm out of formats.');
    }
    entries.push({ ...real, path });
    if (entry.kind !== 'link' || real.kind !== 'folder') return;
    for (const inner of tree.filter((one) => one.path.startsWith(`${real.path}/`))) {
      copy(inner, path + inner.path.slice(real.path.length), [
        ...entered,
        ...(inner.kind === 'link' ? [real.path] : []),
      ]);
    }
  };
  for (const entry of tree) copy(entry, `${TREE}/${entry.path}`, []);
  return entries.sort((a, b) => compareUtf8(a.path, b.path));
}

export function packageJsonEntry(json: object): Entry {
  return textEntry('package.json', `${JSON.stringify(json, null, 2)}\n`);
}
