import { type Bytes, cutShort } from './bytes.js';
import type { Package } from './inventory.js';
import type { Section } from './program-sections.js';
import { purl } from './purl.js';

const SECTION_NAMES = ['.go.buildinfo', '__go_buildinfo'];
const MAGIC = Buffer.from('\xff Go buildinf:', 'latin1');
const ALIGNMENT = 16;
const HEADER_SIZE = 32;
const INLINE_STRINGS = 2;
/** The list of modules has a marker of this size at each end. */
const MARKER_SIZE = 16;
/** The path that `go build main.go` records. The program's own module is then listed among the others. */
const BUILT_FROM_FILES = 'command-line-arguments';

/** What `go version -m` prints: the program's own module first, then the others and the standard library. */
export function readGoPackages(program: Bytes, sections: readonly Section[]): Package[] {
  const info = findBuildInfo(program, sections);
  if (info === undefined) return [];
  if ((info.read(0, HEADER_SIZE).readUInt8(15) & INLINE_STRINGS) === 0) {
    throw new Error('it was built with a Go older than 1.18');
  }
  const [goVersion, next] = readString(info, HEADER_SIZE);
  const [modules] = readString(info, next);
  // The name of a patched toolchain goes on after the version, as in "go1.22.1 X:boringcrypto".
  const release = /go(\d+(?:\.\d+)*(?:(?:rc|beta)\d+)?)/.exec(goVersion.toString())?.[1];
  const stdlib = { name: 'stdlib', version: release && `go${release}`, purl: purl('golang', 'stdlib', release) };

  const { main, dependencies } = parseModules(modules.subarray(MARKER_SIZE, -MARKER_SIZE).toString());
  const linked = [...dependencies, stdlib];
  if (main === undefined) return linked;
  return [{ ...main, application: true, dependsOn: linked.flatMap((module) => module.purl ?? []) }, ...linked];
}

/** Only variables are searched: the constants can hold another Go program, embedded whole. */
function findBuildInfo(program: Bytes, sections: readonly Section[]): Bytes | undefined {
  const named = sections.find(({ name }) => SECTION_NAMES.includes(name))?.contents();
  if (named !== undefined) {
    if (!named.read(0, MAGIC.length).equals(MAGIC)) throw new Error("Go's build information in it is damaged");
    return named;
  }
  let searched = 0;
  for (const section of sections.filter(({ writable }) => writable)) {
    const data = section.contents();
    searched += data.size;
    if (searched > program.size) throw new Error('its sections overlap');
    for (const [offset, block] of data.blocks()) {
      for (let at = block.indexOf(MAGIC); at >= 0; at = block.indexOf(MAGIC, at + 1)) {
        if (at % ALIGNMENT === 0) return data.slice(offset + at, data.size - offset - at);
      }
    }
  }
  return undefined;
}

/** Bytes after their length, which is a varint. */
function readString(bytes: Bytes, start: number): [value: Buffer, end: number] {
  let length = 0;
  for (const [index, byte] of bytes.peek(start, 5).entries()) {
    length += (byte & 0x7f) * 128 ** index;
    if (byte < 0x80) return [bytes.read(start + index + 1, length), start + index + 1 + length];
  }
  throw cutShort();
}

function parseModules(text: string): { main: Package | undefined; dependencies: Package[] } {
  const lines = text.split('\n').map((line) => line.split('\t'));
  let main: Package | undefined;
  const dependencies: Package[] = [];
  for (const [index, [kind, path = '', version]] of lines.entries()) {
    const [nextKind, newPath = '', newVersion] = lines[index + 1] ?? [];
    if (kind === 'path') {
      // A program that was built outside any module has only this line.
      main ??= { name: path };
    } else if (kind === 'dep' && nextKind === '=>') {
      // A folder that stands in for a module has no name of its own, and no version.
      dependencies.push(goModule(isRelease(newVersion) ? newPath : path, newVersion));
    } else if (kind === 'mod' || (kind === 'dep' && main?.name === BUILT_FROM_FILES && !isRelease(version))) {
      if (path !== '') main = goModule(path, isRelease(version) ? version : linkedVersion(text));
    } else if (kind === 'dep') {
      dependencies.push(goModule(path, version));
    }
  }
  return { main, dependencies };
}

/** The version that the build set with `-ldflags "-X main.version=1.2.3"`, as release builds commonly do. */
function linkedVersion(text: string): string | undefined {
  const flags = /^build\t-ldflags=(.*)$/m.exec(text)?.[1] ?? '';
  const versions = [...flags.matchAll(/\.[Vv]ersion=v?(\d+\.\d+\.\d[\w.+-]*)/g)].map((match) => `v${match[1]}`);
  return new Set(versions).size === 1 ? versions[0] : undefined;
}

function goModule(name: string, recorded: string | undefined): Package {
  const version = isRelease(recorded) ? recorded : undefined;
  return { name, version, purl: purl('golang', name, version) };
}

function isRelease(version: string | undefined): boolean {
  return Boolean(version) && version !== '(devel)';
}
