import * as z from 'zod/mini';
import { appFile, blockFile, deploymentBody, patchBody, revisionBody } from '../../src/apps/files/schemas.js';

function forEditors(title: string, schema: z.ZodMiniType): object {
  return { title, ...z.toJSONSchema(schema, { target: 'draft-7', io: 'input' }) };
}

const wrapped = (body: z.ZodMiniType): z.ZodMiniType => z.strictObject({ body });

export const jsonSchemas: Record<string, object> = {
  'block.schema.json': forEditors('Block spec', blockFile),
  'app.schema.json': forEditors('App spec', appFile),
  'deployment.schema.json': forEditors('Deployment', wrapped(deploymentBody)),
  'revision.schema.json': forEditors('Revision of a deployment', wrapped(revisionBody)),
  'patch.schema.json': forEditors('Patch of run parameters', wrapped(patchBody)),
};
