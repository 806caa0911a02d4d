import * as z from 'zod/mini';
import { PARAMETER_TYPES } from '../model/types.js';

const { optional, array, strictObject } = z;

function described<T extends z.ZodMiniType>(description: string, schema: T): T {
  z.globalRegistry.add(schema, { description });
  return schema;
}

const text = z.string();
const name = z.string().check(z.minLength(1));
const flag = z.boolean();
const map = z.record(z.string(), z.unknown());
// Prose may look like a number, as a title of 2026 does.
const prose = z.union([text, z.number()]);
const version = z.union([text, z.number()]);

// One shape for both forms, since a union could only say that neither fits.
const condition: z.ZodMiniType = strictObject({
  dependsOn: optional(described('The name of a boolean, string or number parameter.', z.string())),
  operator: optional(z.enum(['equals', 'notEquals', 'not-equals'])),
  value: optional(z.union([text, z.number(), flag])),
  conditionType: optional(z.enum(['AND', 'OR'])),
  conditions: optional(z.lazy(() => array(condition).check(z.minLength(1)))),
});

const definition: z.ZodMiniType = strictObject({
  name,
  type: z.enum(PARAMETER_TYPES),
  required: described('Whether it must have a value. A default counts as one.', z.boolean()),
  title: optional(prose),
  description: optional(prose),
  defaultValue: optional(z.unknown()),
  options: optional(
    described(
      'The values allowed.',
      array(strictObject({ title: optional(z.unknown()), value: z.nonoptional(z.unknown()) })).check(z.minLength(1)),
    ),
  ),
  hideValue: optional(described('Mask this string in every output.', z.boolean())),
  properties: optional(z.lazy(() => array(definition))),
  conditions: optional(described('Unless all of these hold, the parameter is dropped.', array(condition))),
});

const definitions = strictObject({
  build: optional(described('Fixed at deployment, and used in config as "@param:name".', array(definition))),
  run: optional(described('Read by the running code, and changed by "app set".', array(definition))),
});

export const storedDefinitions = z.looseObject({ parameters: optional(definitions) });

const metadata = strictObject({
  name,
  summary: optional(prose),
  title: optional(prose),
  description: optional(prose),
  descriptionContentType: optional(z.enum(['text/plain', 'text/markdown'])),
  imageUrl: optional(text),
  tags: optional(array(strictObject({ name: prose }))),
});

const newRelease = strictObject({ version, notes: optional(prose) });

/** A later release of a spec that exists, which the file does not name. */
function releaseFile(config: z.ZodMiniType, more: z.core.$ZodLooseShape = {}): z.ZodMiniType {
  const body = strictObject({ version: optional(version), release: newRelease, config });
  return strictObject({ body, parameters: optional(definitions), ...more });
}

function specFile(kind: z.ZodMiniType, config: z.ZodMiniType, more: z.core.$ZodLooseShape = {}): z.ZodMiniType {
  return strictObject({
    body: strictObject({ version: optional(version), kind, metadata, release: newRelease, config }),
    parameters: optional(definitions),
    featured: optional(flag),
    scope: optional(z.enum(['private', 'public', 'shared'])),
    tenants: optional(array(text)),
    ...more,
  });
}

const artifact = strictObject({
  path: described(
    'The folder to zip: relative to the working directory, else to this file.',
    z.string().check(z.minLength(1)),
  ),
  ignore_files: optional(described('Ignore files in that folder, in place of .dockerignore.', array(name))),
});

const ofBlock = { autoRunOnDeploy: optional(flag), artifact: optional(artifact) };

export const blockFile = specFile(z.enum(['workflow', 'service', 'webapp']), optional(map), ofBlock);
export const blockReleaseFile = releaseFile(map, ofBlock);

const id = described('The id or the name of a spec.', z.string().check(z.minLength(1)));
const release = optional(described('The latest, unless given.', strictObject({ version: optional(version) })));

const appEntry = strictObject({
  id: optional(id),
  file: optional(described('A block spec, relative to this file, that is released with the app.', z.string())),
  release,
  autoRunOnDeploy: optional(flag),
});

const appEntries = array(appEntry).check(z.minLength(1));

export const appFile = specFile(z.enum(['app']), appEntries);
export const appReleaseFile = releaseFile(appEntries);

// The name may come from an option.
const deploymentMetadata = optional(z.partial(metadata, { name: true }));
const references = optional(array(strictObject({ id, releaseVersion: optional(version) })));
const revision = optional(strictObject({ notes: optional(prose) }));
const values = {
  appParameters: optional(
    described('Values for every block that defines them.', strictObject({ build: optional(map), run: optional(map) })),
  ),
  parameters: optional(
    described('Build and run values: by block for an app, or directly for a single block.', z.record(text, map)),
  ),
};

export const phaseValues = strictObject({ build: optional(map), run: optional(map) });

export const deploymentBody = strictObject({
  metadata: deploymentMetadata,
  spec: strictObject({ id, release, includes: references, excludes: references }),
  revision,
  ...values,
});

export const revisionBody = strictObject({
  metadata: deploymentMetadata,
  release,
  revision,
  blocksConfig: optional(strictObject({ includes: references, excludes: references })),
  ...values,
});

export const patchBody = described(
  'Run values by name; or appParameters, and parameters by block.',
  z.record(text, z.unknown()),
);
export const appPatchBody = strictObject({ appParameters: optional(map), parameters: optional(z.record(text, map)) });
export const blockPatchBody = strictObject({ parameters: map });
