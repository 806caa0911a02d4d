import { existsSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { globSync } from 'tinyglobby';
import { readProjectFile } from '../../formats/projects/project-file.js';
import type { Context } from '../../support/context.js';
import { type Project, programOptions, type Setting, textOf, textsOf } from './project.js';

const RUNNERS = {
  'x86_64-unknown-linux-gnu': 'ubuntu-22.04',
  'aarch64-unknown-linux-gnu': 'ubuntu-22.04-arm',
  'aarch64-apple-darwin': 'macos-latest',
  'x86_64-pc-windows-msvc': 'windows-latest',
};

/** The first crate of the workspace that has a program. A library is released as its .crate file. */
export async function rustProject(context: Context): Promise<Project> {
  const { cwd } = context;
  const root = await readProjectFile(join(cwd, 'Cargo.toml'), context);
  const members = textsOf(root('workspace', 'default-members') ?? root('workspace', 'members'));
  const manifests = members.flatMap((member) => globSync(posix.join(member, 'Cargo.toml'), { cwd }).sort());
  const locked = existsSync(join(cwd, 'Cargo.lock')) ? ' --locked' : '';
  for (const file of ['Cargo.toml', ...manifests.filter((one) => !/(^|\/)(xtask|examples|fuzz)\//.test(one))]) {
    const at = await readProjectFile(join(cwd, file), context);
    const crate = textOf(at('package', 'name'));
    const [other] = globSync('src/bin/*.rs', { cwd: join(cwd, dirname(file)) }).sort();
    const main = existsSync(join(cwd, dirname(file), 'src/main.rs')) ? crate : other && basename(other, '.rs');
    const name = textOf(at('package', 'default-run')) ?? textOf(at('bin', '0', 'name')) ?? main;
    if (name === undefined) continue;
    const cargo = `cargo build --release${locked}${file === 'Cargo.toml' ? '' : ` --package ${crate}`}`;
    const targets = Object.entries(RUNNERS).map(
      ([target, runner]) => `{ "target": "${target}", "runs-on": "${runner}" }`,
    );
    return {
      kind: 'rust',
      name,
      options: [
        ...versionFile(at('package', 'version'), file),
        ...programOptions(`target/{target}/release/${name}`, cwd),
      ],
      build: ['rustup target add "$WAYBILL_TARGET"', `${cargo} --target "$WAYBILL_TARGET"`],
      localBuild: [cargo],
      inputs: { targets: `[${targets.join(',\n ')}]` },
    };
  }
  const options: Setting[] = [
    ...versionFile(root('package', 'version'), 'Cargo.toml'),
    ['assets', 'target/package/*.crate'],
  ];
  const name = textOf(root('package', 'name')) ?? basename(cwd);
  return {
    kind: 'rust',
    name,
    options,
    build: [`cargo package${locked}`],
    localBuild: ['cargo package --allow-dirty'],
  };
}

function versionFile(version: unknown, file: string): Setting[] {
  return version === undefined ? [] : [['version-file', file, 'a tag must agree with it']];
}
