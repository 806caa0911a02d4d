import { mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Bench, Contender } from './measure.js';

/** A contender that writes into a folder of its own. */
export interface Packer extends Contender {
  readonly out: string;
}

/** Another archiver. Its script packs the working directory into `$OUT`. */
export interface Peer {
  readonly name: string;
  readonly extension: string;
  readonly script: string;
}

export const PIGZ: Peer = { name: '`tar -I pigz`', extension: 'tar.gz', script: 'tar -I pigz -cf "$OUT" .' };

export const ON_64_CORES = { NODE_OPTIONS: `--import=${import.meta.resolve('./many-cores.mjs')}` };

export function packer(bench: Bench, name: string, describe: (out: string) => Omit<Contender, 'name'>): Packer {
  const out = join(bench.scratch, name.replace(/\W+/g, '-'));
  const before = (): void => {
    rmSync(out, { recursive: true, force: true });
    mkdirSync(out);
  };
  return { name, out, before, cwd: bench.scratch, ...describe(out) };
}

export function waybillPack(bench: Bench, name: string, folder: string, flags: readonly string[] = []): Packer {
  return packer(bench, name, (out) => ({
    command: [...bench.waybill, 'pack', folder, '--name', 'demo', '--version', '1.0.0', '--out', out, ...flags],
  }));
}

/** It is followed by `sha256sum`, since Waybill writes checksums too. */
export function peerPack(bench: Bench, { name, extension, script }: Peer, folder: string): Packer {
  return packer(bench, name, (out) => ({
    command: ['sh', '-c', `${script} && sha256sum "$OUT"`],
    cwd: folder,
    env: {
      OUT: join(out, `demo.${extension}`),
      NODE: bench.node,
      ARCHIVER: join(import.meta.dirname, 'plain-archiver.mjs'),
    },
  }));
}

export function archivesOf({ out }: Packer): string[] {
  return readdirSync(out)
    .filter((name) => /\.(tar\.gz|zip)$/.test(name))
    .sort()
    .map((name) => join(out, name));
}

export function sizesOf(one: Packer): number[] {
  return archivesOf(one).map((path) => statSync(path).size);
}
