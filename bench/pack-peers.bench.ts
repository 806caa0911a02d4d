import { CORPORA } from './corpora.js';
import { against, type Bench, measure, printColumns, seconds } from './measure.js';
import { type Peer, PIGZ, peerPack, sizesOf, waybillPack } from './pack-runs.js';

export const rows = ['many', 'binary', 'mixed'] as const;

const PEERS: readonly Peer[] = [
  PIGZ,
  { name: '`7z a -tzip -mx=3`', extension: 'zip', script: '7z a -tzip -mx=3 "$OUT" .' },
  { name: '`zip -r`', extension: 'zip', script: 'zip -qr "$OUT" .' },
  { name: '`tar czf`', extension: 'tar.gz', script: 'tar czf "$OUT" .' },
  { name: 'archiver, tar.gz', extension: 'tar.gz', script: '"$NODE" "$ARCHIVER" . "$OUT"' },
  { name: 'archiver, zip', extension: 'zip', script: '"$NODE" "$ARCHIVER" . "$OUT"' },
];
const MOST_TIME = { many: 0.7, binary: 0.45, mixed: 0.3 };
const MOST_SIZE = 1.04;

/** `waybill pack` against the slower ways to make one archive, each of which is followed by `sha256sum`. */
export default async function packPeers(bench: Bench): Promise<void> {
  const columns: Record<string, Record<string, string>> = {};
  for (const row of rows.filter(bench.wants)) {
    const folder = await CORPORA[row](bench);
    const packers = [
      waybillPack(bench, 'Waybill, tar.gz and zip', folder),
      ...PEERS.map((peer) => peerPack(bench, peer, folder)),
    ];
    const results = measure(packers, Math.min(bench.turns, 3));
    const [both, pigz, sevenZip] = results;
    const [[, zipSize], , , [infoZipSize]] = packers.map(sizesOf);
    columns[row] = {
      ...Object.fromEntries(results.map((one) => [one.name, seconds(one.seconds)])),
      'Waybill against pigz plus 7z': against(both.seconds / (pigz.seconds + sevenZip.seconds), MOST_TIME[row]),
      "Size of the zip, against `zip -r`'s": against(zipSize / infoZipSize, MOST_SIZE),
    };
  }
  printColumns('Other archivers', columns);
}
