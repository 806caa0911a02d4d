import { isPlainVersion } from '../../formats/release/version.js';
import { quote } from '../../support/wording.js';
import { isList, isMap, type Json, type JsonMap } from '../../support/yaml/json.js';
import type { YamlFile } from '../../support/yaml/parse.js';
import { checkSpec } from '../model/check-spec.js';
import { type Faults, inside, type Where } from '../model/faults.js';
import type { Spec } from '../model/scope.js';
import type { Definitions } from '../model/types.js';
import { appFile, appReleaseFile, blockFile, blockReleaseFile } from './schemas.js';
import { readScopes } from './scopes.js';
import { checkShape, type IsValidAt, valueAt, withoutNulls } from './shape.js';

/** An entry of an app's `config`, which has a `file` or an `id`. */
export interface AppEntry {
  readonly id: string | undefined;
  readonly file: string | undefined;
  readonly version: string | undefined;
  readonly autoRunOnDeploy: boolean | undefined;
  readonly where: Where;
}

/** A block's or an app's file. What stands beside `spec` can be relied on only if no fault was found. */
export interface SpecFile {
  readonly spec: Spec;
  /** True for a file with only `release` and `config`, which cannot create its spec. */
  readonly releaseOnly: boolean;
  readonly body: JsonMap;
  readonly notes: string | undefined;
  readonly settings: {
    readonly featured?: boolean;
    readonly scope?: string;
    readonly tenants?: readonly string[];
    readonly parameters?: Definitions;
    readonly autoRunOnDeploy?: boolean;
  };
  readonly artifact: { readonly path: string; readonly ignore_files?: readonly string[] } | undefined;
  /** Undefined in the place of a faulty entry. */
  readonly entries: readonly (AppEntry | undefined)[];
}

const SETTINGS = ['featured', 'scope', 'tenants', 'parameters', 'autoRunOnDeploy'];

export function textAt(value: Json | undefined, ...path: string[]): string | undefined {
  const found = valueAt(value, path);
  return typeof found === 'string' || typeof found === 'number' ? String(found) : undefined;
}

/**
 * Checks a spec by itself. It is undefined only if it is too faulty to check anything else against it.
 * `named` is the option name, which says whose release a file without metadata is.
 */
export function parseSpecFile(file: YamlFile, faults: Faults, named?: string): SpecFile | undefined {
  const where: Where = (...path) => file.locate(path);
  const document = withCamelKeys(withoutNulls(file.value, false));
  const tidy = withoutNulls(document, true);
  if (valueAt(tidy, ['body', 'spec']) !== undefined && valueAt(tidy, ['body', 'kind']) === undefined) {
    const hint = 'Give the spec of its app or block here; a deployment is for "app deploy" and the option deployment.';
    faults.add('SPEC_INVALID', 'This is a deployment, not a spec.', hint, where('body', 'spec'));
    return undefined;
  }
  if (!isMap(document)) {
    const message = document === null ? 'The spec is empty.' : 'The spec is not a map of keys and values.';
    faults.add(
      'SPEC_INVALID',
      message,
      'A spec has "body", with kind, metadata, release and config under it.',
      where(),
    );
    return undefined;
  }
  const config = valueAt(document, ['body', 'config']);
  const kind = textAt(tidy, 'body', 'kind') === 'app' || isList(config) ? 'app' : 'block';
  const has = (key: string): boolean => valueAt(tidy, ['body', key]) !== undefined;
  const releaseOnly = has('config') && !has('kind') && !has('metadata');
  const [whole, later] = kind === 'app' ? [appFile, appReleaseFile] : [blockFile, blockReleaseFile];
  const isValid = checkShape(releaseOnly ? later : whole, tidy, where, faults);
  const name = releaseOnly ? named : textAt(tidy, 'body', 'metadata', 'name');
  if (releaseOnly && name === undefined) {
    const hint =
      'Add kind and metadata. For the argument of "app plan" or "app release", the option name does as well.';
    faults.add('SPEC_INVALID', 'This release does not name its spec.', hint, where('body'));
  } else if (name !== undefined && name !== (named ?? name)) {
    const message = `This is the spec of ${quote(name)}, not of ${quote(named ?? '')}.`;
    const hint = 'Leave out the option name: it is for a file without metadata.';
    faults.add('SPEC_INVALID', message, hint, where('body', 'metadata', 'name'));
  }
  const version = textAt(tidy, 'body', 'release', 'version');
  if (version !== undefined && !isPlainVersion(version)) {
    const at = where('body', 'release', 'version');
    faults.add('SPEC_INVALID', `${quote(version)} is not a version.`, 'Write one such as 1.2.3, without a "v".', at);
  }
  const scopes = readScopes(tidy, isValid, where, faults);
  const spec: Spec = {
    kind,
    name: name ?? file.file,
    version: version ?? '',
    scopes,
    config: isMap(config) ? config : {},
    where,
  };
  checkSpec(spec, faults);
  if (name === undefined || !isMap(document) || !isMap(document.body)) return undefined;
  const release = { ...(document.body.release as JsonMap), version: spec.version };
  const entries = kind === 'app' ? valueAt(tidy, ['body', 'config']) : [];
  return {
    spec,
    releaseOnly,
    body: { ...document.body, release },
    notes: textAt(tidy, 'body', 'release', 'notes'),
    settings: Object.fromEntries(Object.entries(document).filter(([key]) => SETTINGS.includes(key))),
    artifact: isValid('artifact') ? (document.artifact as SpecFile['artifact']) : undefined,
    entries:
      isList(entries) && entries.length > 0
        ? entries.map((entry, at) => readEntry(entry, at, isValid, where, faults))
        : kind === 'app'
          ? [undefined]
          : [],
  };
}

/** Peak's own tool takes the keys at the top in either spelling. */
function withCamelKeys(document: Json): Json {
  if (!isMap(document)) return document;
  const camel = (key: string): string =>
    key.replace(/(?<=[a-z])_([a-z])/g, (_all, letter: string) => letter.toUpperCase());
  return Object.fromEntries(Object.entries(document).map(([key, value]) => [camel(key), value]));
}

function readEntry(entry: Json, index: number, isValid: IsValidAt, top: Where, faults: Faults): AppEntry | undefined {
  if (!isValid('body', 'config', index)) return undefined;
  const where = inside(top, 'body', 'config', index);
  const [id, file] = [textAt(entry, 'id'), textAt(entry, 'file')];
  if ((id === undefined) === (file === undefined)) {
    const hint =
      'Write "file: block.yml" for a block to release along, or "id:" with the id or name of a released one.';
    faults.add('SPEC_INVALID', 'An entry of config needs either "file" or "id".', hint, where());
    return undefined;
  }
  const autoRunOnDeploy = valueAt(entry, ['autoRunOnDeploy']) as boolean | undefined;
  return { id, file, version: textAt(entry, 'release', 'version'), autoRunOnDeploy, where };
}
