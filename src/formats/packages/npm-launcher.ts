import { compareUtf8 } from '../../support/text.js';
import { quote } from '../../support/wording.js';
import type { Entry } from '../tree/entry.js';
import { fail } from './errors.js';
import { packageJsonEntry, type TreePackage } from './npm-package.js';
import { textEntry } from './text-entry.js';

/** It runs on the user's Node, however old, and reads all that differs between releases from builds.json. */
const LAUNCH_SCRIPT = `'use strict';
// Starts the program from the package for this platform. Written by Waybill.
const { spawn } = require('child_process');
const { constants } = require('os');
const { dirname, join } = require('path');
const { name } = require('./package.json');
const builds = require('./builds.json');

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR1', 'SIGUSR2'];

function stop(message) {
  console.error(name + ': ' + message);
  process.exit(1);
}

function hasGlibc() {
  if (!process.report) return true;
  process.report.excludeNetwork = true;
  return Boolean(process.report.getReport().header.glibcVersionRuntime);
}

// Some versions of npm install the packages of both C libraries, so the choice is made here.
function fits(build) {
  if (build.os && !build.os.includes(process.platform)) return false;
  if (build.cpu && !build.cpu.includes(process.arch)) return false;
  if (build.arm > Number(process.config.variables.arm_version)) return false;
  return !build.needsGlibc || hasGlibc();
}

function folderOf(build) {
  try {
    return dirname(require.resolve(build.name + '/package.json'));
  } catch (error) {
    return undefined;
  }
}

function findProgram(command) {
  const fitting = builds.filter((build) => build.programs[command] && fits(build));
  if (fitting.length === 0) {
    const others = builds.filter((build) => build.programs[command]).map((build) => build.name);
    stop(command + ' is not built for this ' + process.platform + '-' + process.arch + ' system, only as ' + others.join(', ') + '.');
  }
  const build = fitting.find(folderOf);
  if (build) return join(folderOf(build), build.programs[command]);
  stop(
    'the package ' + fitting[0].name + ', which holds the program, is not installed.\\n' +
      'Either optional dependencies were left out (--omit=optional), or the lock file was made on another platform.\\n' +
      'Delete node_modules and the lock file, and install again with optional dependencies.'
  );
}

module.exports = function launch(command) {
  const program = findProgram(command);
  // Listening starts first, so that no signal can end the launcher and leave the program running.
  // On Windows, Ctrl+C reaches the program by itself, and kill() would end it at once.
  const forward = (signal) => process.platform === 'win32' || child.kill(signal);
  const signals = SIGNALS.filter((signal) => signal in constants.signals);
  for (const signal of signals) process.on(signal, forward);
  const child = spawn(program, process.argv.slice(2), { stdio: 'inherit' });
  child.on('error', (error) => stop('cannot start ' + program + ': ' + error.message));
  child.on('exit', (code, signal) => {
    for (const one of signals) process.removeListener(one, forward);
    // The exit code stands in for a signal that does not end Node, such as SIGPIPE.
    process.exitCode = signal ? 128 + constants.signals[signal] : code;
    if (signal && signal !== 'SIGUSR1') process.kill(process.pid, signal);
  });
};
`;

/** The contents of the package that users install: no program and no install script, only a launcher for each command. */
export function launcherEntries(unsorted: readonly [TreePackage, ...TreePackage[]]): Entry[] {
  const platforms = unsorted.toSorted((a, b) => preference(a) - preference(b) || compareUtf8(a.name, b.name));
  checkPlatforms(platforms);
  const { version, description, homepage, license, author, repository, publishConfig, waybill } =
    platforms[0] as TreePackage;
  const commands = [...new Set(platforms.flatMap((one) => Object.keys(one.waybill.programs)))];
  const json = {
    ...{ name: waybill.launcher, version, description, homepage, license, author, repository, publishConfig },
    bin: Object.fromEntries(commands.sort(compareUtf8).map((command) => [command, `bin/${command}.js`])),
    optionalDependencies: Object.fromEntries(platforms.map(({ name }) => [name, version]).sort()),
  };
  const builds = platforms.map(({ name, os, cpu, libc, waybill }) => {
    const needsGlibc = waybill.libc === 'gnu' || libc?.includes('glibc');
    return { name, os, cpu, needsGlibc, arm: waybill.arm, programs: waybill.programs };
  });
  const starter = (command: string): Entry =>
    textEntry(`bin/${command}.js`, `#!/usr/bin/env node\nrequire('../launch.js')(${JSON.stringify(command)});\n`, true);
  const entries: Entry[] = [
    { kind: 'folder', path: 'bin' },
    ...commands.map(starter),
    textEntry('builds.json', `${JSON.stringify(builds, null, 2)}\n`),
    textEntry('launch.js', LAUNCH_SCRIPT),
    packageJsonEntry(json),
  ];
  return entries.sort((a, b) => compareUtf8(a.path, b.path));
}

/** The launcher takes the first that fits, so the build that says the most about its platform comes first. */
function preference({ os, cpu, waybill: { arm = 0, libc } }: TreePackage): number {
  return (os ? 0 : 1000) + (cpu?.length ?? 3) * 100 - arm * 10 + ['gnu', undefined, 'musl'].indexOf(libc);
}

function checkPlatforms(platforms: readonly TreePackage[]): void {
  const [launcher = '', other] = new Set(platforms.map(({ waybill }) => waybill.launcher));
  if (other !== undefined) {
    const message = `The packs differ in npm-name: ${quote(launcher)} and ${quote(other)}.`;
    throw fail('NPM_PACKAGES_CLASH', message, 'Pack every target with the same npm-name.');
  }
  const names = [launcher, ...platforms.map(({ name }) => name)];
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice === undefined) return;
  const hint = 'npm tells builds apart by system, processor and C library only. Pack one of the two without npm.';
  throw fail('NPM_PACKAGES_CLASH', `Two targets would both be the npm package ${quote(twice)}.`, hint);
}
