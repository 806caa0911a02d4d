import { posix } from 'node:path';
import { LIMITS } from '../../support/limits.js';
import { decodeText } from '../../support/text.js';
import type { Bytes } from './bytes.js';
import { readHeaders } from './headers.js';
import type { Inventory, Package } from './inventory.js';
import { purl } from './purl.js';
import { newZipBudget, zipMembers } from './zip-members.js';

const JAR = /\.(?:jar|war|ear|aar|hpi|jpi|nar)$/i;
const POM_PROPERTIES = /(?:^|\/)META-INF\/maven\/.+\/pom\.properties$/;
const MANIFEST = /^META-INF\/MANIFEST\.MF$/i;
const MAVEN_NAME = /^(.+?)-v?(\d+(?:\.\d.*)?)$/;
// Tried second, since in Scala's core_2.13-4.0.7 the first number belongs to the name.
const ECLIPSE_NAME = /^(.+?)_(\d+\.\d.*)$/;

export function isJar(path: string): boolean {
  return JAR.test(path);
}

/** Finds the jar itself, the Maven artifacts that were merged into it, and the jars inside it. */
export async function scanJar(
  location: string,
  bytes: Bytes,
  inventory: Inventory,
  budget = newZipBudget(),
  level = 0,
): Promise<void> {
  await inventory.collect(location, async () => {
    const artifacts: Package[] = [];
    let manifest = new Map<string, string>();
    const wanted = (path: string): boolean => isJar(path) || POM_PROPERTIES.test(path) || MANIFEST.test(path);
    for await (const { path, read, lend } of zipMembers(bytes, wanted, budget)) {
      const inner = `${location}!/${path}`;
      // A damaged member costs only itself.
      await inventory.collect(inner, async () => {
        if (MANIFEST.test(path)) manifest = readHeaders((await read()).all(), '');
        else if (!isJar(path)) artifacts.push(readPomProperties(await read()));
        else if (level === LIMITS.sbomJarLevels.max) throw new Error(`it is inside more than ${level} other jars`);
        else await lend((jar) => scanJar(inner, jar, inventory, budget, level + 1));
        return [];
      });
    }
    const own = identify(posix.basename(location).replace(JAR, ''), artifacts, manifest);
    return [{ ...own, sha256: bytes.sha256() }, ...artifacts.filter((artifact) => artifact !== own)];
  });
}

function readPomProperties(bytes: Bytes): Package {
  const text = decodeText(bytes.all());
  const [group, name, version] = ['groupId', 'artifactId', 'version'].map((key) => {
    const value = new RegExp(`^[ \\t]*${key}[ \\t]*[=:](.*)$`, 'm').exec(text)?.[1]?.trim();
    if (!value) throw new Error(`it has no ${key}`);
    return value.replace(/\\(\W)/g, '$1');
  }) as [string, string, string];
  return { group, name, version, purl: purl('maven', `${group}/${name}`, version) };
}

/**
 * The artifact that the jar is named after. Gradle and Ant record none, and the group cannot be told from anything
 * else, so such a jar gets no purl: a guessed one would bring up another package's vulnerabilities.
 */
function identify(stem: string, artifacts: readonly Package[], manifest: ReadonlyMap<string, string>): Package {
  const [, name = stem, version] = MAVEN_NAME.exec(stem) ?? ECLIPSE_NAME.exec(stem) ?? [];
  const own =
    artifacts.find((artifact) => `${stem}-`.startsWith(`${artifact.name}-${artifact.version}-`)) ??
    artifacts.find((artifact) => [stem, name, manifest.get('implementation-title')].includes(artifact.name));
  return own ?? { name, version: version ?? manifest.get('implementation-version') ?? manifest.get('bundle-version') };
}
