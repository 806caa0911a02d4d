import type { Packed } from './compress.js';

/** Frames finished pieces, in order, as one format. */
export interface Container {
  add(packed: Packed): void | Promise<void>;
  finish(): void | Promise<void>;
}
