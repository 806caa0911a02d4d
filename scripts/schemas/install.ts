import * as z from 'zod/mini';
import { recordSchema } from '../../src/consumer/install/record.js';

export const jsonSchemas = {
  'waybill-install.schema.json': {
    title: 'Waybill install record',
    description: 'What an installed folder holds, written by "waybill install" and by install.sh.',
    ...z.toJSONSchema(recordSchema, { io: 'input' }),
  },
};
