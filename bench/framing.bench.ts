import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { crc32 } from 'node:zlib';
import { TarArchive, ZipArchive } from 'archiver';
import { tarHeaderWriter } from '../src/formats/archive/tar-header.js';
import { ZipFramer } from '../src/formats/archive/zip-framer.js';
import type { FileEntry } from '../src/formats/tree/entry.js';
import { many } from './corpora.js';
import { type Bench, median, printTable, seconds } from './measure.js';

const TIME = new Date('2026-01-01T00:00:00Z');

/** What a container costs by itself: the files are in memory, nothing is compressed, and the bytes are dropped. */
export default async function framing(bench: Bench): Promise<void> {
  const folder = await many(bench);
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((child) => child.isFile())
    .map(({ parentPath, name }): FileEntry & { source: Buffer } => {
      const [path, source] = [relative(folder, join(parentPath, name)), readFileSync(join(parentPath, name))];
      return { kind: 'file', path, source, size: source.length, executable: false };
    });

  const throughArchiver = async (archive: TarArchive | ZipArchive): Promise<void> => {
    for (const { path, source } of entries) archive.append(source, { name: path, date: TIME });
    await Promise.all([pipeline(archive, new Writable({ write: (_, __, done) => done() })), archive.finalize()]);
  };
  const ways = {
    'tar, through archiver': () => throughArchiver(new TarArchive()),
    'tar, by tar-stream as Waybill calls it': () => {
      const writeHeader = tarHeaderWriter(Buffer.alloc(1 << 20), TIME);
      for (const entry of entries) writeHeader(entry, 0);
    },
    'zip, through archiver': () => throughArchiver(new ZipArchive({ store: true })),
    'zip, by compress-commons as Waybill calls it': () => {
      const zip = new ZipFramer({ write: () => {} }, TIME);
      for (const entry of entries) {
        zip.beginEntry(entry, entry.size, false, { crc: crc32(entry.source), compressedSize: entry.size });
        zip.write(entry.source);
      }
      zip.finish();
    },
  };

  const rows: string[][] = [];
  for (const [name, frame] of Object.entries(ways)) {
    const times: number[] = [];
    for (let turn = 0; turn < bench.turns; turn++) {
      const started = performance.now();
      await frame();
      times.push((performance.now() - started) / 1000);
    }
    rows.push([name, seconds(median(times))]);
  }
  printTable(`${entries.length} files, in this process (Node ${process.versions.node})`, ['Container', 'Time'], rows);
}
