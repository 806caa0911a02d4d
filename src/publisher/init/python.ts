import { basename, join } from 'node:path';
import { readProjectFile } from '../../formats/projects/project-file.js';
import type { Context } from '../../support/context.js';
import { type Project, textOf } from './project.js';

/** Undefined where pyproject.toml only holds the settings of tools. */
export async function pythonProject(context: Context): Promise<Project | undefined> {
  const at = await readProjectFile(join(context.cwd, 'pyproject.toml'), context);
  if ((at('project') ?? at('tool', 'poetry') ?? at('build-system')) === undefined) return undefined;
  const stated = (key: string): string | undefined => textOf(at('project', key) ?? at('tool', 'poetry', key));
  const hasVersion = stated('version') !== undefined;
  return {
    kind: 'python',
    name: stated('name') ?? basename(context.cwd),
    options: [
      ...(hasVersion ? [['version-file', 'pyproject.toml', 'a tag must agree with it'] as const] : []),
      ['assets', 'dist/*', 'the wheel and the source archive, as they are'],
    ],
    build: ['pipx run build'],
    // A version that comes from git needs the tags.
    inputs: hasVersion ? {} : { 'fetch-depth': 0 },
    output: ['/dist/'],
  };
}
