import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { PlannedAssets } from '../../formats/release/release-files.js';
import type { ManifestHead } from '../../formats/release/write-manifest.js';
import type { Context } from '../../support/context.js';
import { sha256 } from '../../support/files.js';
import type { Build } from './builds.js';

export function planSbom({ stem, target, entries }: Build, head: ManifestHead, { reporter }: Context): PlannedAssets {
  const name = `${stem}.cdx.json`;
  return {
    kind: 'sbom',
    names: [name],
    async write(folder) {
      const { createSbom } = await import('../../formats/sbom/sbom.js');
      const subject = { name: head.name, version: head.version, target, date: head.source.date };
      const { text, warnings } = await createSbom(entries, subject);
      for (const warning of warnings) reporter.warn(warning);
      writeFileSync(join(folder, name), text);
      return [{ name, kind: 'sbom', target, size: Buffer.byteLength(text), sha256: sha256(text) }];
    },
  };
}
