import type { Location } from '../../support/context.js';
import type { WaybillError } from '../../support/errors.js';
import { fail } from '../../support/yaml/errors.js';

/** A failure in code that does not know which line is being rendered. The renderer adds that. */
export class TemplateError extends Error {
  readonly code: 'TEMPLATE_INVALID' | 'YAML_TOO_COMPLEX';
  readonly hint: string;

  constructor(code: TemplateError['code'], message: string, hint: string) {
    super(message);
    this.code = code;
    this.hint = hint;
  }

  at(location: Location): WaybillError {
    return fail(this.code, this.message, this.hint, location);
  }
}

/** For what is an error in Jinja too. No message repeats a value, since it may be a secret. */
export function invalid(message: string, hint = 'Check the expression and the types of its values.'): never {
  throw new TemplateError('TEMPLATE_INVALID', message, hint);
}

/** For what Jinja may accept, but whose result Waybill cannot be sure to match. */
export function unsupported(what: string, hint = 'Write it another way, or put the result in the values file.'): never {
  return invalid(`Waybill does not support ${what} in templates.`, hint);
}

export function syntaxError(cause: string, at: Location): WaybillError {
  const hint = 'Check the Jinja syntax. Put text that only looks like it between {% raw %} and {% endraw %}.';
  return fail('TEMPLATE_INVALID', `The template has a syntax error: ${cause}.`, hint, at);
}

export function tooComplex(message: string): TemplateError {
  return new TemplateError('YAML_TOO_COMPLEX', message, 'Check its loops, macros and includes, or split the file.');
}
