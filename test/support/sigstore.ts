import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { readSigningConfig } from '../../src/formats/sigstore/signing-config.js';
import { provenanceStatement } from '../../src/formats/sigstore/statement.js';
import { createKeylessSigner } from '../../src/services/sigstore/signer.js';
import { sha256 } from '../../src/support/files.js';
import { runClaims } from '../fakes/sigstore.js';
import { scratch } from './scratch.js';
import { cleanEnv, testContext } from './waybill.js';

/** Signs at the fake as another tool would, with a token that has `claims`. `attest` takes contents by name. */
export function signerAt(sigstore, claims = runClaims(), { sigstoreConfig } = sigstore.options) {
  const config = readSigningConfig(readFileSync(sigstoreConfig), 'config', new Date());
  const signer = createKeylessSigner(config, testContext('.', { SIGSTORE_ID_TOKEN: sigstore.token(claims) }));
  return {
    sign: (text) => signer.signFile(Buffer.from(text)),
    attest: (files, changes = {}) => {
      const subjects = Object.entries(files).map(([name, text]) => ({ name, sha256: sha256(text) }));
      const statement = JSON.parse(provenanceStatement(subjects, claims, 'https://github.com').toString());
      return signer.signStatement(Buffer.from(JSON.stringify({ ...statement, ...changes })));
    },
  };
}

/** Runs cosign, gh or a shell without blocking the fakes. Their only way out is a proxy on a closed loopback port. */
export function runOffline(program, args, { cwd, env = {} }) {
  const closed = 'http://127.0.0.1:1';
  const offline = {
    HOME: scratch(),
    HTTPS_PROXY: closed,
    TUF_MIRROR: closed,
    GH_TELEMETRY: 'false',
    GH_NO_UPDATE_NOTIFIER: '1',
  };
  return promisify(execFile)(program, args, { cwd, env: cleanEnv({ ...offline, ...env }) });
}
