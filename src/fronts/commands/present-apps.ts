import type { Values } from '../../apps/model/types.js';
import type {
  AppChangeResult,
  AppDeployResult,
  AppPlanResult,
  AppReleaseResult,
  AppStatusResult,
  AppStepResult,
} from '../../apps/results.js';
import { count, formatBytes } from '../../support/wording.js';
import type { Block, Presentation } from './command.js';
import { table } from './command.js';

const PHASES = ['build', 'run'] as const;
const ORIGINS = {
  block: 'value for the block',
  app: 'value for the app',
  'app default': "app's default",
  default: "block's default",
};

const text = (words: string): Block => ({ kind: 'text', text: words });

function valueRows(block: { readonly build: Values; readonly run: Values }): [string, 'build' | 'run', string][] {
  return PHASES.flatMap((phase) =>
    Object.entries(block[phase]).map(([name, value]): [string, typeof phase, string] => [
      name,
      phase,
      JSON.stringify(value),
    ]),
  );
}

export function presentPlan({ name, version, blocks, excluded }: AppPlanResult): Presentation {
  const views = Object.entries(blocks).flatMap(([blockName, block]) => [
    text(`Block ${blockName} ${block.version}`),
    ...table(
      ['Parameter', 'Phase', 'Value', 'From'],
      valueRows(block).map((row) => [...row, ORIGINS[block.origins[row[1]][row[0]] ?? 'default']]),
    ),
    ...table(
      ['Dropped', 'Because'],
      block.dropped.map((one) => [one.name, one.reason]),
    ),
  ]);
  const less = excluded.length > 0 ? `, without ${excluded.join(', ')}` : '';
  return { view: [text(`${name} ${version}: ${count(Object.keys(blocks).length, 'block')}${less}`), ...views] };
}

export function presentReleases({ platform, dryRun, releases }: AppReleaseResult): Presentation {
  const rows = releases.map(({ kind, name, version, changed, artifact }) => [
    kind,
    name,
    version,
    artifact ? formatBytes(artifact.size) : '',
    changed ? (dryRun ? 'would be released' : 'released') : 'there already',
  ]);
  const files = releases.flatMap(({ name, artifact }) =>
    table(
      [`Files of ${name}`],
      (artifact?.files ?? []).map((file) => [file]),
    ),
  );
  return {
    view: [...files, ...table(['Kind', 'Name', 'Version', 'Artifact', `On ${platform}`], rows)],
    outputs: { version: releases.at(-1)?.version, id: releases.at(-1)?.id },
  };
}

export function presentChange({ deployment, platform, revision, changed, dryRun }: AppChangeResult): Presentation {
  const state = changed ? (dryRun ? 'would be live' : 'is live') : 'is live, and nothing had to change';
  return {
    view: [text(`Revision ${revision} of ${deployment} on ${platform} ${state}.`)],
    outputs: { deployment, revision: String(revision) },
  };
}

export function presentDeployment(result: AppDeployResult): Presentation {
  const { view, outputs } = presentChange(result);
  return { view: [...presentPlan(result).view, ...view], outputs };
}

/** The app's part of `release`, whose own `version` and `id` are those of the release. */
export function presentAppStep(result: AppStepResult): Presentation {
  const deployed = result.deployed && presentDeployment(result.deployed);
  return { view: [...presentReleases(result).view, ...(deployed?.view ?? [])], outputs: deployed?.outputs };
}

export function presentStatus(result: AppStatusResult): Presentation {
  const { deployment, platform, name, revision, version, revisions, blocks, drift } = result;
  const live = revision === undefined ? 'no revision is live' : `revision ${revision} is live, with ${name} ${version}`;
  const drifted = Object.entries<readonly string[]>({ ...drift }).flatMap(([kind, paths]) =>
    paths.map((path) => [kind, path]),
  );
  return {
    view: [
      text(`${deployment} on ${platform}: ${live}.`),
      ...table(
        ['Revision', 'Status', 'Version', 'Notes'],
        revisions.map((one) => [String(one.revision), one.status, one.version ?? '', one.notes?.split('\n')[0] ?? '']),
      ),
      ...table(
        ['Block', 'Parameter', 'Phase', 'Value'],
        Object.entries(blocks).flatMap(([block, values]) => valueRows(values).map((row) => [block, ...row])),
      ),
      ...(drift !== undefined && drifted.length === 0 ? [text('No drift.')] : table(['Drift', 'Path'], drifted)),
    ],
    outputs: { deployment, revision: revision?.toString() },
  };
}
