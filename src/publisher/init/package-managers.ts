import { existsSync } from 'node:fs';
import { join } from 'node:path';

export interface PackageManager {
  readonly name: string;
  /** What puts it on a runner. */
  readonly setup: readonly string[];
  readonly install: string;
  /** Removes the packages that only development needs. */
  readonly prune: string;
  /** What it leaves in node_modules that no release needs: broken links, and the time of the build. */
  readonly leftovers?: readonly string[];
}

const COREPACK = ['corepack enable'];
const NPM = { name: 'npm', setup: [], install: 'npm ci', prune: 'npm prune --omit=dev' };
const BUN = {
  name: 'bun',
  setup: ['npm install --global bun'],
  install: 'bun install --frozen-lockfile',
  prune: 'rm -rf node_modules && bun install --frozen-lockfile --production --ignore-scripts',
};

/** By the file that shows its use. pnpm and Yarn are made to write a plain node_modules, which can be packed. */
const MANAGERS: Readonly<Record<string, PackageManager>> = {
  'pnpm-lock.yaml': {
    name: 'pnpm',
    setup: COREPACK,
    install: 'pnpm install --frozen-lockfile --config.node-linker=hoisted',
    prune: 'pnpm prune --prod --ignore-scripts --config.node-linker=hoisted',
    leftovers: ['.bin', '.modules.yaml', '.pnpm-workspace-state*'],
  },
  '.yarnrc.yml': {
    name: 'yarn',
    setup: COREPACK,
    install: 'yarn install --immutable',
    prune: 'YARN_NODE_LINKER=node-modules yarn workspaces focus --production',
  },
  'yarn.lock': {
    name: 'yarn',
    setup: COREPACK,
    install: 'yarn install --frozen-lockfile',
    prune: 'yarn install --frozen-lockfile --production --ignore-scripts',
  },
  'package-lock.json': NPM,
  'npm-shrinkwrap.json': NPM,
  'bun.lock': BUN,
  'bun.lockb': BUN,
};

/** The one whose lock file is in the first of these folders that has any. */
export function packageManagerIn(folders: readonly string[]): PackageManager {
  const [found] = folders.flatMap((folder) =>
    Object.entries(MANAGERS).filter(([file]) => existsSync(join(folder, file))),
  );
  return found?.[1] ?? { ...NPM, install: 'npm install --no-package-lock', prune: `${NPM.prune} --no-package-lock` };
}
