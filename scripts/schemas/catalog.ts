import * as z from 'zod/mini';
import { catalogSchema } from '../../src/formats/catalog/read.js';

export const jsonSchemas = {
  'waybill-catalog.schema.json': {
    title: 'Waybill catalog',
    description: 'The record of a tree, written by "waybill catalog" and by embed-catalog.',
    ...z.toJSONSchema(catalogSchema, { io: 'input' }),
  },
};
