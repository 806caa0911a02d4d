import { describeProgram, fitsPlatform } from '../../formats/programs/fit.js';
import { readProgramHeader } from '../../formats/programs/header.js';
import { OS_WORDS } from '../../formats/release/platform-words.js';
import { parseTarget } from '../../formats/release/target.js';
import type { Reporter } from '../../support/context.js';
import { nearest, quote } from '../../support/wording.js';
import type { Build } from './builds.js';

const MOST_HEADERS = 200;

/** Installers choose by the target's name, so a misspelt one or a build under the wrong one reaches nobody. */
export function warnOfWrongTarget({ target, entries }: Build, reporter: Reporter): void {
  if (target === undefined) return;
  const platform = parseTarget(target);
  const unknown = platform.os === undefined ? 'system' : platform.arch === undefined ? 'CPU' : undefined;
  const meant = unknown && target.split(/[-_]/).flatMap((word) => likelyMeant(word, unknown) ?? [])[0];
  if (meant !== undefined) {
    reporter.warn(
      `The target ${quote(target)} names no ${unknown} that installers know. Did you mean ${quote(meant)}?`,
    );
  }
  if (platform.os === undefined) return;
  const programs = entries
    .filter((entry) => entry.kind === 'file')
    .filter(({ path, executable }) => executable || /^(bin\/)?[^./]+(\.exe)?$/i.test(path))
    .slice(0, MOST_HEADERS)
    .flatMap(({ path, source }) => {
      const header = typeof source === 'string' ? readProgramHeader(source) : undefined;
      return header === undefined || header.format === 'script' || header.library ? [] : [{ path, header }];
    });
  // A tree may hold programs for other platforms beside its own, as cross-compilers do.
  const [first] = programs;
  if (first === undefined || programs.some(({ header }) => fitsPlatform(header, platform))) return;
  const builtFor = describeProgram(first.header, platform);
  reporter.warn(`${quote(first.path)} is built for ${builtFor}, but is packed for the target ${quote(target)}.`);
}

function likelyMeant(word: string, unknown: 'system' | 'CPU'): string | undefined {
  const { os, arch } = parseTarget(word);
  if (word.length < 3 || os !== undefined || arch !== undefined || /^(unknown|none|gnu\w*|musl\w*)$/.test(word)) return;
  return nearest(
    word,
    unknown === 'system' ? [...Object.keys(OS_WORDS).filter((name) => name.length > 4), 'macos'] : USUAL_CPUS,
  );
}

const USUAL_CPUS = ['amd64', 'arm64', 'aarch64', 'x86_64', 'armv7', 'riscv64'];
