import { stringify } from 'yaml';
import { declarationOf, releaseInputs, workflowInputs } from '../../src/fronts/action/workflow/inputs.js';
import { kebabCase, type OptionSpec } from '../../src/support/options/spec.js';
import { describeInput } from './action-file.js';

const INPUTS = /^( {4}inputs:\n)[\s\S]*?(?=\n {4}secrets:\n)/m;

/** The reusable workflow, with its inputs written anew. */
export function workflowFile(text: string): string {
  const own = Object.entries<OptionSpec>(workflowInputs.options).map(([key, spec]) => [
    kebabCase(key),
    { description: describeInput({ ...spec, default: undefined }), ...declarationOf(spec), default: spec.default },
  ]);
  // These get no default but a boolean's, since any other value would win over waybill.yml.
  const passedOn = Object.entries(releaseInputs).map(([key, spec]) => {
    const { type, default: fallback } = declarationOf(spec);
    return [kebabCase(key), { description: describeInput(spec), type, default: fallback || undefined }];
  });
  const inputs = stringify(Object.fromEntries([...own, ...passedOn]), { lineWidth: 114 });
  if (!INPUTS.test(text)) throw new Error('The reusable workflow has no inputs followed by secrets.');
  return text.replace(INPUTS, (_, heading) => heading + inputs.replace(/^(?=.)/gm, '      '));
}
