import * as z from 'zod/mini';
import { manifestSchema } from '../../src/formats/release/manifest-schema.js';

export const jsonSchemas = {
  'release-manifest.schema.json': { title: 'Waybill release manifest', ...z.toJSONSchema(manifestSchema) },
};
