// Lets the pipeline read text that is not on disk: an editor's unsaved files, or the edits that `rename` has planned.
import type { AsyncLocalStorage } from 'node:async_hooks';

/** The text to read in place of each file, by absolute path. `null` hides the file. */
export type Overlay = ReadonlyMap<string, string | null>;

const NO_OVERLAY: Overlay = new Map();
// Created on first use, because it slows down every promise.
let storage: AsyncLocalStorage<Overlay> | undefined;

export const currentOverlay = (): Overlay => storage?.getStore() ?? NO_OVERLAY;

/**
 * Runs `work`, during which the functions of `input/` read `overlay` before the disk. An inner overlay adds to an outer
 * one. Globs, and libraries that read files themselves, still see only the disk.
 */
export function withOverlay<Result>(overlay: Overlay, work: () => Result): Result {
  storage ??= new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)<Overlay>();
  return storage.run(new Map([...currentOverlay(), ...overlay]), work);
}
