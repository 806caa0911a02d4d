import { quote } from '../../support/wording.js';
import { isList, isMap, type Json, type JsonMap } from '../../support/yaml/json.js';
import type { YamlFile } from '../../support/yaml/parse.js';
import { type Faults, inside, type Where } from '../model/faults.js';
import type { Given } from '../model/resolve.js';
import type { Spec } from '../model/scope.js';
import type { BlockReference } from '../model/selection.js';
import { PHASES, type PhaseValues } from '../model/types.js';
import { deploymentBody, phaseValues, revisionBody } from './schemas.js';
import { checkShape, valueAt, withoutNulls } from './shape.js';
import { textAt } from './spec-file.js';

/** A deployment's file or a revision's, which names no spec and may name no deployment. */
export interface DeploymentFile {
  readonly name: string | undefined;
  readonly metadata: JsonMap;
  readonly notes: string | undefined;
  readonly specId: string | undefined;
  readonly version: string | undefined;
  readonly includes: readonly BlockReference[];
  readonly excludes: readonly BlockReference[];
  readonly body: JsonMap;
  readonly where: Where;
  readonly whereVersion: Where;
}

const BODY_KEYS = new Set(Object.keys({ ...deploymentBody.shape, ...revisionBody.shape }));
const SECTIONS = new Set([...PHASES, 'includes', 'excludes']);

/** What stands under `body`. The examples of Peak's API have no such wrapper, so it may be left out. */
export function bodyOf(file: YamlFile, faults: Faults): { body: Json; where: Where } {
  const wrapped = valueAt(file.value, ['body']);
  const top: Where = (...path) => file.locate(path);
  if (wrapped === undefined) return tidy(file.value, top, faults);
  for (const key of Object.keys(file.value as JsonMap).filter((one) => one !== 'body')) {
    const message = `${quote(key)} stands beside "body", where it has no effect.`;
    // A spec has its parameters there, so the slip is easy, and would lose values. Other keys may only hold anchors.
    if (BODY_KEYS.has(key)) faults.add('SPEC_INVALID', message, 'Indent it, so that it is part of "body".', top(key));
    else faults.warn(message, top(key));
  }
  return tidy(wrapped, inside(top, 'body'), faults);
}

/** Drops empty keys as Peak's own tool does, but says so: an empty variable would quietly give the default. */
function tidy(body: Json, where: Where, faults: Faults): { body: Json; where: Where } {
  const visit = (part: Json, at: Where): void => {
    for (const [key, item] of isMap(part) ? Object.entries(part) : []) {
      if (item !== null) visit(item, inside(at, key));
      else if (!BODY_KEYS.has(key) && !SECTIONS.has(key))
        faults.warn(`${quote(key)} is empty, so it is ignored.`, at(key));
    }
  };
  visit(body, where);
  return { body: withoutNulls(body, false), where };
}

export function parseDeploymentFile(file: YamlFile, faults: Faults): DeploymentFile | undefined {
  if (valueAt(file.value, ['body', 'kind']) !== undefined) {
    const hint = 'Give the deployment here; a spec is for "app plan" and "app release".';
    const at = file.locate(['body', 'kind']);
    faults.add('SPEC_INVALID', 'This is the spec of a block or an app, not a deployment.', hint, at);
    return undefined;
  }
  const { body, where } = bodyOf(file, faults);
  const has = (key: string): boolean => valueAt(body, [key]) !== undefined;
  const isRevision = !has('spec') && (!has('metadata') || has('release') || has('blocksConfig'));
  const [choices, release] = isRevision ? ['blocksConfig', ['release']] : ['spec', ['spec', 'release']];
  const isValid = checkShape(isRevision ? revisionBody : deploymentBody, withoutNulls(body, true), where, faults);
  if (!isMap(body) || !isValid(choices) || !isValid('appParameters') || !isValid('parameters')) return undefined;
  const references = (key: string): BlockReference[] => {
    const list = valueAt(body, [choices, key]);
    return (isList(list) ? list : []).map((item, index) => ({
      id: textAt(item, 'id') ?? '',
      version: textAt(item, 'releaseVersion'),
      where: inside(where, choices, key, index),
    }));
  };
  return {
    name: textAt(body, 'metadata', 'name'),
    metadata: isMap(body.metadata) ? body.metadata : {},
    notes: textAt(body, 'revision', 'notes'),
    specId: textAt(body, 'spec', 'id'),
    version: textAt(body, ...release, 'version'),
    includes: references('includes'),
    excludes: references('excludes'),
    body,
    where,
    whereVersion: inside(where, ...release, 'version'),
  };
}

/** The file's values. How `parameters` is laid out depends on whether an app or a lone block is deployed. */
export function givenValues(file: DeploymentFile, spec: Spec, faults: Faults): Given {
  const { appParameters = {}, parameters = {} } = file.body as Record<string, JsonMap | undefined>;
  const read = (values: Json, where: Where): PhaseValues => {
    // Unlike other unknown keys, one here would be a value that is silently lost.
    const strict: Faults = {
      add: faults.add,
      warn: (message, at) => faults.add('SPEC_INVALID', message, 'Put each value under "build" or "run".', at),
    };
    const isValid = checkShape(phaseValues, values, where, strict, 'This entry');
    return Object.fromEntries(
      PHASES.flatMap((phase) =>
        isValid(phase) && valueAt(values, [phase]) ? [[phase, valueAt(values, [phase])]] : [],
      ),
    );
  };
  if (spec.kind === 'app') {
    const entries = Object.entries(parameters).map(([name, values]) => [
      name,
      read(values, inside(file.where, 'parameters', name)),
    ]);
    const ofApp = read(appParameters, inside(file.where, 'appParameters'));
    return { appParameters: ofApp, parameters: Object.fromEntries(entries), where: file.where, final: true };
  }
  if (Object.keys(appParameters).length + file.includes.length + file.excludes.length > 0) {
    const message = 'A block that is deployed alone has no appParameters, includes or excludes.';
    faults.add(
      'SPEC_INVALID',
      message,
      'Put its values under parameters.build and parameters.run.',
      file.where('appParameters'),
    );
  }
  const values = read(parameters, inside(file.where, 'parameters'));
  const where: Where = (_key, _block, ...path) => file.where('parameters', ...path);
  return { appParameters: {}, parameters: { [spec.name]: values }, where, final: true };
}
