import { quote, suggest } from '../../support/wording.js';
import type { JsonMap } from '../../support/yaml/json.js';
import type { YamlFile } from '../../support/yaml/parse.js';
import { ownerOf } from '../model/check-spec.js';
import { checkUsed, definersOf } from '../model/consistency.js';
import { type Faults, inside, type Where } from '../model/faults.js';
import { knows, type Spec } from '../model/scope.js';
import type { Patch, Values } from '../model/types.js';
import { resolveValue } from '../model/values.js';
import { bodyOf } from './deployment-file.js';
import { appPatchBody, blockPatchBody, patchBody } from './schemas.js';
import { checkShape } from './shape.js';

/** Reads either form of a patch: run values by name, or `appParameters` and `parameters`. Each value is checked. */
export function parsePatchFile(file: YamlFile, app: Spec | undefined, blocks: readonly Spec[], faults: Faults): Patch {
  const none: Patch = { appParameters: {}, parameters: {} };
  const { body, where } = bodyOf(file, faults);
  const top = app ?? (blocks[0] as Spec);
  if (!checkShape(patchBody, body, where, faults)()) return none;
  const flat = Object.keys(body as JsonMap).some(
    (key) => !/^(?:appP|p)arameters$/.test(key) || knows(top.scopes.run, key),
  );
  if (!flat && !checkShape(app ? appPatchBody : blockPatchBody, body, where, faults)()) return none;

  let count = 0;
  const check = (spec: Spec, values: Values, at: Where): Values => {
    for (const [name, value] of Object.entries(values)) {
      const parameter = spec.scopes.run.parameters.get(name);
      const message = `${quote(name)} is no run parameter of ${ownerOf(spec)}.`;
      if (parameter) resolveValue(parameter, value, inside(at, name), { owner: ownerOf(spec), faults });
      else faults.add('PARAMETER_UNKNOWN', message, hintFor(name, spec, blocks), at(name));
      count++;
    }
    return values;
  };
  const { appParameters = {}, parameters = {} } = (
    flat ? { [app ? 'appParameters' : 'parameters']: body } : body
  ) as Record<string, JsonMap>;
  const under = (key: string): Where => (flat ? where : inside(where, key));
  if (app === undefined) check(top, parameters, under('parameters'));
  else {
    check(app, appParameters, under('appParameters'));
    checkUsed(app.scopes.run, appParameters, definersOf(blocks, 'run'), under('appParameters'), faults);
    const byName = new Map(blocks.map((block) => [block.name, block]));
    for (const [name, values] of Object.entries(parameters)) {
      const block = byName.get(name);
      if (block) check(block, values as Values, inside(where, 'parameters', name));
      else {
        const hint = suggest(name, byName.keys(), 'The keys of "parameters" are the names of the live blocks.');
        faults.add(
          'BLOCK_CHOICE_INVALID',
          `${quote(name)} is no block of this deployment.`,
          hint,
          where('parameters', name),
        );
        count++;
      }
    }
  }
  if (count === 0) faults.add('SPEC_INVALID', 'The patch sets no value.', 'Write "name: value" under "body".', where());
  return { appParameters, parameters: app ? (parameters as Patch['parameters']) : { [top.name]: parameters } };
}

function hintFor(name: string, spec: Spec, blocks: readonly Spec[]): string {
  if (knows(spec.scopes.build, name)) return 'That is a build parameter: change it in the deployment, and deploy.';
  const home = spec.kind === 'app' ? blocks.find((block) => knows(block.scopes.run, name)) : undefined;
  if (home) return `It belongs to the block ${quote(home.name)}: put it under "parameters", below that name.`;
  return suggest(name, spec.scopes.run.parameters.keys(), '"app status" shows the run values.');
}
