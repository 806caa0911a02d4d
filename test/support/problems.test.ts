import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fail as failToVerify } from '../../src/consumer/verify/errors.js';
import { fail } from '../../src/support/errors.js';
import { Problems } from '../../src/support/problems.js';

test('a mismatch decides the exit code, whatever went wrong before it', () => {
  const problems = new Problems();
  problems.add(fail('DISK_FAILED', 'The disk failed.', 'Run again.'));
  problems.add(failToVerify('FILE_MISMATCH', 'Other bytes.', 'Do not use it.'));
  assert.throws(() => problems.throwIfAny(), { code: 'FILE_MISMATCH', exitCode: 1 });
});
