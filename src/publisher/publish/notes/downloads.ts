import type { ManifestAsset } from '../../../formats/release/manifest.js';
import { parseTarget } from '../../../formats/release/target.js';
import type { Context } from '../../../support/context.js';
import { markdownCode, markdownLink, markdownTable, markdownText } from '../../../support/markdown.js';
import { compareUtf8 } from '../../../support/text.js';
import { formatBytes, shellWord } from '../../../support/wording.js';
import { channelInstallLines } from '../../channels/chosen.js';
import type { Released } from './changelog.js';

type Asset = Pick<ManifestAsset, 'name' | 'kind' | 'target' | 'size'>;
type UrlOf = (name: string) => string | undefined;

export type ChannelChoice = Parameters<typeof channelInstallLines>[1];

export interface PlatformDownloads {
  /** As people say it: `macOS Apple silicon`, `Linux x64 (musl)`. */
  readonly platform: string;
  readonly files: readonly Asset[];
}

export interface InstallLines {
  readonly title: string;
  readonly language: 'sh' | 'powershell';
  readonly lines: readonly string[];
}

const ANY = 'Any platform';
const OTHER = 'Other files';
const SYSTEMS: Readonly<Record<string, string>> = {
  darwin: 'macOS',
  linux: 'Linux',
  windows: 'Windows',
  android: 'Android',
  ios: 'iOS',
  freebsd: 'FreeBSD',
  netbsd: 'NetBSD',
  openbsd: 'OpenBSD',
  wasi: 'WASI',
};
const CPUS: Readonly<Record<string, string>> = {
  'darwin-amd64': 'Intel',
  'darwin-arm64': 'Apple silicon',
  amd64: 'x64',
  arm64: 'ARM64',
  armv5: 'ARMv5',
  armv6: 'ARMv6',
  armv7: 'ARMv7',
};
const SYSTEM_OF_EXTENSION: readonly (readonly [RegExp, string])[] = [
  [/\.(?:deb|rpm|appimage|snap|flatpak)$/i, 'linux'],
  [/\.(?:exe|msi|msix)$/i, 'windows'],
  [/\.dmg$/i, 'darwin'],
];
/** Files that describe a download, and are none. */
const METADATA = /\.(?:asc|sig|pem|sha\d*|blockmap|jsonl?)$/i;

/** The files that people download, by platform. Empty where that would only repeat a list of ready-made files. */
export function downloadsByPlatform(assets: readonly Asset[]): PlatformDownloads[] {
  const rows = new Map<string, Asset[]>();
  for (const asset of assets.filter(isDownload)) {
    const platform = platformOf(asset);
    rows.set(platform, [...(rows.get(platform) ?? []), asset]);
  }
  if (rows.size === 1 && rows.has(OTHER)) return [];
  const order = (platform: string): string => `${[ANY, OTHER].indexOf(platform) + 1}${platform.toLowerCase()}`;
  return [...rows]
    .map(([platform, files]) => ({ platform, files }))
    .sort((a, b) => compareUtf8(order(a.platform), order(b.platform)));
}

function isDownload({ name, kind }: Asset): boolean {
  // npm's tarballs are for the registry.
  if (kind === 'package') return !name.endsWith('.tgz');
  return kind === 'archive' || (kind === 'file' && !METADATA.test(name));
}

function platformOf({ name, kind, target }: Asset): string {
  const parsed = parseTarget(kind === 'file' ? name : (target ?? ''));
  const { os = SYSTEM_OF_EXTENSION.find(([ending]) => ending.test(name))?.[1], arch, libc } = parsed;
  if (os === undefined && arch === undefined) return target ?? (kind === 'file' ? OTHER : ANY);
  const words = [
    os && (SYSTEMS[os] ?? os),
    arch && (CPUS[`${os}-${arch}`] ?? CPUS[arch] ?? arch),
    libc === 'musl' && '(musl)',
  ];
  return words.filter(Boolean).join(' ');
}

/** Markdown, or nothing if there are no downloads to show. */
export function downloadTable(assets: readonly Asset[], urlOf: UrlOf): string {
  const cell = ({ name, size }: Asset): string => {
    const url = urlOf(name);
    return `${url === undefined ? markdownText(name) : markdownLink(name, url)} (${formatBytes(size)})`;
  };
  const rows = downloadsByPlatform(assets).map(({ platform, files }) => [
    markdownText(platform),
    files.map(cell).join('<br>'),
  ]);
  return rows.length === 0 ? '' : markdownTable(['Platform', 'Download'], rows);
}

/** The commands that install this release, with its scripts and through its channels. */
export function installLines(
  release: Released & { readonly assets: readonly Asset[] },
  urlOf: UrlOf,
  options: ChannelChoice,
  context: Context,
): InstallLines[] {
  const scriptUrl = (ending: string): string | undefined => {
    const script = release.assets.find(({ name, kind }) => kind === 'installer' && name.endsWith(ending));
    const url = script && urlOf(script.name);
    return url?.startsWith('http') ? url : undefined;
  };
  const [sh, ps1] = [scriptUrl('.sh'), scriptUrl('.ps1')];
  const ways: InstallLines[] = [];
  if (sh) ways.push({ title: 'Shell', language: 'sh', lines: [`curl -fsSL ${shellWord(sh)} | sh`] });
  if (ps1) ways.push({ title: 'PowerShell', language: 'powershell', lines: [`irm ${powerShellWord(ps1)} | iex`] });
  for (const { title, lines } of channelInstallLines(release, options, context)) {
    ways.push({ title, language: title === 'Scoop' ? 'powershell' : 'sh', lines });
  }
  return ways;
}

function powerShellWord(text: string): string {
  return /^[\w:/.%+-]+$/.test(text) ? text : `'${text.replaceAll("'", "''")}'`;
}

/** Markdown, with one block for each way, so that each has its own copy button. */
export function installSection(ways: readonly InstallLines[]): string {
  return ways
    .map(({ title, language, lines }) => `${title}:\n\n${markdownCode(lines.join('\n'), language)}`)
    .join('\n\n');
}
