import { existsSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { globSync } from 'tinyglobby';
import { type ProjectFile, readProjectFile } from '../../formats/projects/project-file.js';
import type { Context } from '../../support/context.js';
import { shellWord } from '../../support/wording.js';
import {
  isForDevelopers,
  type Project,
  programOptions,
  reportLeftOut,
  repositoryName,
  textOf,
  textsOf,
  versionFrom,
} from './project.js';

const RUNNERS = {
  'x86_64-unknown-linux-gnu': 'ubuntu-22.04',
  'aarch64-unknown-linux-gnu': 'ubuntu-22.04-arm',
  'x86_64-apple-darwin': 'macos-latest',
  'aarch64-apple-darwin': 'macos-latest',
  'x86_64-pc-windows-msvc': 'windows-latest',
};

interface Program {
  readonly name: string;
  /** Those that cargo needs in order to build it. */
  readonly features: readonly string[];
  readonly crate: string;
  readonly manifest: string;
}

/** Undefined for a workspace without a program. */
export async function rustProject(context: Context): Promise<Project | undefined> {
  const programs = await programsOfWorkspace(context);
  const repository = repositoryName(context);
  const program =
    programs.find(({ crate }) => crate === repository) ??
    programs.find(({ name }) => name === repository) ??
    programs.find(({ crate }) => /(^|[-_])cli$/.test(crate)) ??
    programs[0];
  if (program === undefined) return undefined;
  const { name, features, crate, manifest } = program;
  reportLeftOut(
    programs.filter((other) => other !== program).map((other) => other.name),
    'To release one too, build it and list it under "add", as target/{target}/release/<name>.',
    context,
  );
  const cargo = [
    `cargo build --release${locked(context)}`,
    ...(manifest === 'Cargo.toml' ? [] : ['--package', shellWord(crate)]),
    ...(features.length === 0 ? [] : ['--features', shellWord(features.join(','))]),
  ].join(' ');
  const targets = Object.entries(RUNNERS).map(
    ([target, runner]) => `{ "target": "${target}", "runs-on": "${runner}" }`,
  );
  return {
    kind: 'rust',
    name,
    versionFile: await versionFrom(manifest, context),
    options: programOptions(`target/{target}/release/${name}`, context.cwd),
    build: ['rustup target add "$WAYBILL_TARGET"', `${cargo} --target "$WAYBILL_TARGET"`],
    localBuild: [cargo],
    inputs: { targets: `[${targets.join(',\n ')}]` },
    output: ['/target/'],
  };
}

/** A library is released as its .crate file. */
export async function rustLibrary(context: Context): Promise<Project> {
  const at = await readProjectFile(join(context.cwd, 'Cargo.toml'), context);
  return {
    kind: 'rust',
    name: textOf(at('package', 'name')) ?? repositoryName(context),
    versionFile: await versionFrom('Cargo.toml', context),
    options: [['assets', 'target/package/*.crate']],
    build: [`cargo package${locked(context)}`],
    localBuild: ['cargo package --allow-dirty'],
    output: ['/target/'],
  };
}

function locked({ cwd }: Context): string {
  return existsSync(join(cwd, 'Cargo.lock')) ? ' --locked' : '';
}

async function programsOfWorkspace(context: Context): Promise<Program[]> {
  const { cwd } = context;
  const root = await readProjectFile(join(cwd, 'Cargo.toml'), context);
  const members = textsOf(root('workspace', 'default-members') ?? root('workspace', 'members'))
    .flatMap((member) => globSync(posix.join(member, 'Cargo.toml'), { cwd }).sort())
    .filter((manifest) => !isForDevelopers(posix.dirname(manifest)));
  const programs: Program[] = [];
  for (const manifest of new Set(['Cargo.toml', ...members])) {
    const at = await readProjectFile(join(cwd, manifest), context);
    programs.push(...programsOfCrate(at, join(cwd, dirname(manifest))).map((one) => ({ ...one, manifest })));
  }
  return programs;
}

/** Those that the manifest declares and those that cargo finds by itself, the main one first. */
function programsOfCrate(at: ProjectFile, folder: string): Omit<Program, 'manifest'>[] {
  const crate = textOf(at('package', 'name'));
  if (crate === undefined) return [];
  const declared = Object.keys(at('bin') ?? []).map((index) => ({
    name: textOf(at('bin', index, 'name')) ?? crate,
    path: posix.normalize(textOf(at('bin', index, 'path')) ?? ''),
    features: textsOf(at('bin', index, 'required-features')),
  }));
  const sources = ['src/main.rs', 'src/bin/*.rs', 'src/bin/*/main.rs'];
  const found = (at('package', 'autobins') === false ? [] : globSync(sources, { cwd: folder }).sort())
    .map((path) => {
      const name = path === 'src/main.rs' ? crate : basename(path.replace(/(\/main)?\.rs$/, ''));
      return { name, path, features: [] };
    })
    .filter(({ name, path }) => !declared.some((one) => one.name === name || one.path === path));
  const all = [...declared, ...found];
  const main =
    all.find(({ name }) => name === at('package', 'default-run')) ??
    all.find(({ name, path }) => name === crate || path === 'src/main.rs');
  const others = all.filter((one) => one !== main && !isForDevelopers(one.name));
  return [...(main ? [main] : []), ...others].map(({ name, features }) => ({ name, features, crate }));
}
