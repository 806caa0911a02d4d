import { tmpdir } from 'node:os';
import type { Context } from '../../support/context.js';
import type { Problem } from '../../support/errors.js';
import { displayPath } from '../../support/paths.js';
import { quote } from '../../support/wording.js';

export interface FetchedPacks {
  /** The name of the artifact in each folder. */
  readonly names: ReadonlyMap<string, string>;
  /** Names the artifacts in place of their temporary folders, which mean nothing to the reader. */
  nameArtifacts(problem: Problem): Problem;
}

export async function fetchPacks(patterns: readonly string[], context: Context): Promise<FetchedPacks> {
  let names = new Map<string, string>();
  if (patterns.length > 0) {
    context.reporter.stage("Fetching the packs from this run's artifacts");
    const { downloadArtifacts } = await import('./artifacts.js');
    names = await downloadArtifacts(patterns, context.env.RUNNER_TEMP || tmpdir(), context);
  }
  const nameArtifacts = (problem: Problem): Problem => {
    let { message } = problem;
    for (const [folder, name] of names) {
      message = message.replaceAll(quote(displayPath(context.cwd, folder)), () => `the artifact ${quote(name)}`);
    }
    return { ...problem, message: message.replace(/^the /, 'The ') };
  };
  return { names, nameArtifacts };
}
