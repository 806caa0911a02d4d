// Loaded with --import. Adds a line to the file SHARES: the part of the process's CPU time that its main thread took.
import { appendFileSync } from 'node:fs';

const total = ({ user, system }) => user + system;

process.on('exit', () => {
  appendFileSync(process.env.SHARES, `${total(process.threadCpuUsage()) / total(process.cpuUsage())}\n`);
});
