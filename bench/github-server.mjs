// Serves the tests' GitHub for publish.bench.ts: sends its variables, then answers a message with what it has seen.
// Its argument is how many milliseconds each reply is held back.
import { setTimeout as sleep } from 'node:timers/promises';
import { startGitHub } from '../test/fakes/github.ts';

const { env, repo, requests, inject } = await startGitHub();
const delayMs = Number(process.argv[2]);
let roundTrips = 0;
const before = async () => {
  const position = roundTrips + 1;
  await sleep(delayMs);
  roundTrips = Math.max(roundTrips, position);
};
if (delayMs > 0) inject({ times: Infinity, before });
process.on('disconnect', () => process.exit());
process.on('message', () => {
  const assets = repo.latest()?.assets ?? [];
  const bytes = assets.reduce((sum, { size }) => sum + size, 0);
  process.send({ requests: requests.length, roundTrips, assets: assets.length, bytes });
});
process.send(env);
