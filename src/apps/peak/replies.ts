import * as z from 'zod/mini';
import { isMap, type JsonMap } from '../../support/yaml/json.js';
import type { Definitions, SpecKind } from '../model/types.js';

export const GROUPS = { app: 'apps', block: 'blocks' } as const satisfies Record<SpecKind, string>;

const text = z.nullish(z.string());
const Named = z.object({ name: z.string() });

export const AnyMap = z.custom<JsonMap>(isMap);
export const Created = z.object({ id: z.string() });
export const Versioned = z.object({ version: z.string() });

export const Spec = z.object({
  id: z.string(),
  kind: text,
  scope: text,
  metadata: Named,
  latestRelease: z.nullish(Versioned),
});

const Release = { notes: text, parameters: z.nullish(z.custom<Definitions>(isMap)) };
export const BlockRelease = z.object({ ...Release, config: AnyMap });
export const AppRelease = z.object({
  ...Release,
  config: z.array(z.object({ id: z.string(), release: Versioned, autoRunOnDeploy: z.nullish(z.boolean()) })),
});

export const ListedDeployment = z.object({ id: z.string(), metadata: Named, parent: z.nullish(Created) });
export const Deployment = z.object({
  id: z.string(),
  metadata: z.object({ name: z.string(), status: text }),
  spec: z.object({ id: z.string(), release: z.nullish(Versioned) }),
  latestRevision: z.nullish(
    z.object({ blocks: z.nullish(z.array(z.object({ deploymentId: z.string(), name: z.string() }))) }),
  ),
});

export const Numbered = z.object({ revision: z.number() });
export const ListedRevision = z.object({ revision: z.number(), status: z.string() });
export const Revision = z.object({
  revision: z.number(),
  status: z.string(),
  notes: text,
  spec: z.object({ release: Versioned }),
  appParameters: z.nullish(AnyMap),
  parameters: z.nullish(AnyMap),
});

export type Spec = z.infer<typeof Spec>;
export type ListedRevision = z.infer<typeof ListedRevision>;
export type Revision = z.infer<typeof Revision>;
