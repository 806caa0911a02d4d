import { stringify } from 'yaml';
import manifest from '../../../package.json' with { type: 'json' };
import { shellWord } from '../../support/wording.js';
import type { Project, Setting } from './project.js';

/** The repository that holds the Action and the reusable workflow. */
const REPOSITORY = 'OWNER/waybill';
const RELEASE = `v${manifest.version}`;

export function configText({ name, versionFile, options }: Project): string {
  const settings: Setting[] = [
    ['name', name],
    ...(versionFile ? [['version-file', versionFile.file, 'a tag must agree with it'] as const] : []),
    ...options,
    ['commit-notes', true, 'notes from the commits since the last tag'],
  ];
  return lines([
    `# yaml-language-server: $schema=https://raw.githubusercontent.com/${REPOSITORY}/${RELEASE}/schemas/waybill.schema.json`,
    '# Any option of "waybill release --help" can be set here.',
    ...settings.map(
      ([key, value, comment]) => `${key}: ${inline(value)}${comment === undefined ? '' : ` # ${comment}`}`,
    ),
  ]);
}

/** `folder` is the project's, from the top of the checkout; empty if it is the top. */
export function workflowText({ build, inputs }: Project, folder: string, tagPrefix: string): string {
  const commands = folder === '' || build.length === 0 ? build : [`cd ${shellWord(folder)}`, ...build];
  const given = {
    ...(folder !== '' && { config: `${folder}/waybill.yml` }),
    ...inputs,
    ...(commands.length > 0 && { build: commands.join('\n') }),
  };
  const inputLines = Object.entries(given).flatMap(([key, value]) => {
    const parts = String(value).split('\n');
    return parts.length === 1 ? `${key}: ${inline(value)}` : [`${key}: |`, ...parts.map((part) => `  ${part}`)];
  });
  const secret = (name: string): string => `\${{ secrets.${name} }}`;
  return lines([
    '# A pushed tag is released. A pull request gets a snapshot.',
    'name: Release',
    'on:',
    '  push:',
    `    tags: [${JSON.stringify(tagPrefix === '' ? '[0-9]*' : `${tagPrefix}*`)}]`,
    '  pull_request:',
    'jobs:',
    '  release:',
    `    uses: ${REPOSITORY}/.github/workflows/release.yml@${RELEASE}`,
    '    permissions:',
    '      contents: write',
    ...(inputLines.length > 0 ? ['    with:', ...inputLines.map((line) => `      ${line}`)] : []),
    '    secrets: # Without these the release is unsigned. See "waybill keygen".',
    `      signing-key: ${secret('WAYBILL_SIGNING_KEY')}`,
    `      passphrase: ${secret('WAYBILL_PASSPHRASE')}`,
  ]);
}

function inline(value: Setting[1] | number): string {
  return stringify(value, { collectionStyle: 'flow', flowCollectionPadding: false, lineWidth: 0 }).trimEnd();
}

function lines(all: readonly string[]): string {
  return `${all.join('\n')}\n`;
}
