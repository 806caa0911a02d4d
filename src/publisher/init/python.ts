import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readProjectFile } from '../../formats/projects/project-file.js';
import type { Context } from '../../support/context.js';
import { type Project, repositoryName, textOf, versionFrom } from './project.js';

/** Undefined where there is no package to build, as when pyproject.toml only holds the settings of tools. */
export async function pythonProject(context: Context): Promise<Project | undefined> {
  const path = join(context.cwd, 'pyproject.toml');
  const at = existsSync(path) ? await readProjectFile(path, context) : () => undefined;
  const isDeclared = (at('project') ?? at('tool', 'poetry') ?? at('build-system')) !== undefined;
  const isApplication = at('tool', 'poetry', 'package-mode') === false || at('tool', 'uv', 'package') === false;
  if (isApplication || !(isDeclared || existsSync(join(context.cwd, 'setup.py')))) return undefined;
  const versionFile = await versionFrom('pyproject.toml', context);
  return {
    kind: 'python',
    name: textOf(at('project', 'name') ?? at('tool', 'poetry', 'name')) ?? repositoryName(context),
    versionFile,
    options: [['assets', 'dist/*', 'the wheel and the source archive, as they are']],
    build: ['pipx run build'],
    // A version that comes from git needs the tags.
    inputs: versionFile === undefined ? { 'fetch-depth': 0 } : {},
    output: ['/dist/'],
  };
}
