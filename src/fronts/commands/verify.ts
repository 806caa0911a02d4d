import { verifyCommand } from '../../consumer/verify/options.js';
import type { VerifyResult } from '../../consumer/verify/result.js';
import type { verify } from '../../consumer/verify/verify.js';
import { count } from '../../support/wording.js';
import { type Block, type Command, defineCommand, type Presentation, table } from './command.js';
import { identityOutput, verifiedIdentities } from './present-identity.js';

/** Above this, files that passed are counted but not listed. */
const LONGEST_LIST = 100;

function present(result: VerifyResult): Presentation {
  const { signatures, mirrors, files, signers, tag, version } = result;
  const listed = files.length > LONGEST_LIST ? files.filter(({ status }) => status !== 'ok') : files;
  const view = [
    table(
      ['Signature', 'Key', 'Signer'],
      signatures.map(({ status, fingerprint, keyId, userId }) => [status, fingerprint ?? keyId, userId ?? '']),
    ),
    table(
      ['Status', 'Mirror'],
      mirrors.map(({ status, source }) => [status, source]),
    ),
    table(
      ['Status', 'File'],
      listed.map(({ status, name, path }) => [status, path ?? name]),
    ),
    summary(result),
  ];
  return {
    view: view.flat(),
    outputs: { tag, version, fingerprint: signers.join('\n'), identity: identityOutput(result.identities) },
  };
}

/** Only facts: it stands above the error of a run that failed, too. */
function summary({ files, signers, signatures, identities = [], hashesFrom, tag }: VerifyResult): Block[] {
  if (hashesFrom === undefined || files.length + signatures.length + identities.length === 0) return [];
  const passed = files.filter(({ status }) => status === 'ok').length;
  const list = tag === undefined ? hashesFrom : `${hashesFrom} of ${tag}`;
  const hashes =
    files.length === 0 ? 'No file was checked against' : `${passed} of ${count(files.length, 'file')} matched`;
  const byKey = signatures.length === 0 ? [] : [`Signed by ${count(signers.length, 'trusted key')}.`];
  const signed =
    [...byKey, ...verifiedIdentities(identities)].join(' ') ||
    'No signature was checked, so this does not show who made the release: give source-repo, key or trusted-key.';
  return [{ kind: 'text', text: `${hashes} ${list}. ${signed}` }];
}

async function loadVerify(): Promise<typeof verify> {
  // A download's spent buffers are freed when the young heap fills. Node 24 lets that grow, which costs 50 MB.
  // The flag holds for the whole process, so the library leaves it alone.
  (await import('node:v8')).setFlagsFromString('--semi-space-growth-factor=1');
  return (await import('../../consumer/verify/verify.js')).verify;
}

export const verifyingCommands: readonly Command[] = [defineCommand(verifyCommand, loadVerify, present)];
