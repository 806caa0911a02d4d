import type { Bytes } from './bytes.js';
import { readHeaders } from './headers.js';
import type { Inventory, Package } from './inventory.js';
import { purl } from './purl.js';
import { newZipBudget, zipMembers } from './zip-members.js';

// distutils wrote the metadata straight into a file named NAME.egg-info.
const METADATA = /(?:\.dist-info\/METADATA|(?:\.egg-info|\.egg\/EGG-INFO)\/PKG-INFO|\.egg-info)$/;
/** The headers come first. The README below them can be of any size. */
const HEAD_BYTES = 1024 * 1024;

export function isPythonMetadata(path: string): boolean {
  return METADATA.test(path);
}

export function readPythonPackage(bytes: Bytes): Package {
  const headers = readHeaders(bytes.peek(0, HEAD_BYTES), '\n');
  const name = headers.get('name');
  const version = headers.get('version');
  if (name === undefined) throw new Error('it has no Name header');
  if (version === undefined) throw new Error('it has no Version header');
  const license = headers.get('license-expression') ?? headers.get('license');
  return {
    name,
    version,
    // The name as PEP 503 normalises it, which is how lists of vulnerabilities spell it.
    purl: purl('pypi', name.toLowerCase().replace(/[-_.]+/g, '-'), version),
    license: license === 'UNKNOWN' ? undefined : license,
  };
}

export function isWheel(path: string): boolean {
  return path.endsWith('.whl');
}

/** Finds a wheel's own distribution, and any that it vendors. */
export async function scanWheel(location: string, bytes: Bytes, inventory: Inventory): Promise<void> {
  await inventory.collect(location, async () => {
    const packages: Package[] = [];
    for await (const member of zipMembers(bytes, isPythonMetadata, newZipBudget())) {
      packages.push(readPythonPackage(await member.read()));
    }
    if (packages.length === 0) throw new Error('it has no METADATA file');
    return packages;
  });
}
