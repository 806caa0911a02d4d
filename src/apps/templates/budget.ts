import { LIMITS } from '../../support/limits.js';
import { formatBytes } from '../../support/wording.js';
import { tooComplex } from './errors.js';

const CHARACTERS_PER_STEP = 16;

// Rendering is synchronous, so one counter serves, and no operator or filter needs to be handed it.
let steps = 0;

export function resetBudget(): void {
  steps = 0;
}

export function spend(amount = 1): void {
  steps += amount;
  if (steps > LIMITS.templateSteps.max) throw tooComplex('The template loops too often, or does too much work.');
}

/** Call this before making a text that may be far longer than its inputs. */
export function spendOnText(length: number): void {
  if (length > LIMITS.spec.max) {
    throw tooComplex(`The template makes more than ${formatBytes(LIMITS.spec.max)} of text.`);
  }
  spend(1 + Math.floor(length / CHARACTERS_PER_STEP));
}

export function joinText(parts: readonly string[], separator = ''): string {
  spendOnText(parts.reduce((sum, part) => sum + part.length + separator.length, 0));
  return parts.join(separator);
}

export function repeatText(text: string, times: number): string {
  if (times <= 0 || text === '') return '';
  spendOnText(text.length * times);
  return text.repeat(times);
}
