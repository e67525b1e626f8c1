import { CONFIG_FILE } from '../../config/config.js';
import { diagnose, errorMessage, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { buildCrashed } from '../../diagnostics/messages/watch.js';
import { withOverlay, type Overlay } from '../../input/overlay.js';
import { createBuildCache, type BuildCache } from '../../utils/build-cache.js';
import type { CompiledSchema } from '../build/build.js';
import { checkProject } from './check-project.js';

/** What the server knows about one axolotl.json, as of its latest check. */
export interface ProjectState {
  root: string;
  cache: BuildCache;
  /** The text of the open files. */
  overlay: Overlay;
  diagnostics: Diagnostic[];
  /** The last schema that had no errors. Undefined if there has been none. */
  compiled?: CompiledSchema;
  /** True if `compiled` is from the current text. Otherwise, its places may be out of date. */
  isCurrent: boolean;
}

export interface OpenProject {
  /** The state after the latest check, which may be out of date. */
  readonly state: ProjectState;
  /** Schedules a check. Changes that arrive before it starts share it. */
  invalidate(): void;
  /** Runs `work` on an up-to-date state, with the open files in place of the disk. No check runs meanwhile. */
  read<Result>(work: (state: ProjectState) => Result | Promise<Result>): Promise<Result>;
}

async function nextState(previous: ProjectState, overlay: Overlay): Promise<ProjectState> {
  const { root, cache } = previous;
  try {
    const { compiled, diagnostics } = await withOverlay(overlay, () => checkProject(root, cache));
    return { root, cache, overlay, diagnostics, compiled: compiled ?? previous.compiled, isCurrent: !!compiled };
  } catch (thrown) {
    const diagnostics = [diagnose(buildCrashed(errorMessage(thrown)), CONFIG_FILE)];
    return { ...previous, cache: createBuildCache(), overlay, diagnostics, isCurrent: false };
  } finally {
    cache.evictUnused();
  }
}

/** @param onChecked called after each check, unless the text has already changed again */
export function createOpenProject(root: string, getOverlay: () => Overlay, onChecked: () => void): OpenProject {
  let state: ProjectState = { root, cache: createBuildCache(), overlay: new Map(), diagnostics: [], isCurrent: false };
  let isStale = true;
  let queue: Promise<unknown> = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;

  function read<Result>(work: (state: ProjectState) => Result | Promise<Result>): Promise<Result> {
    const result = queue.then(async () => {
      if (isStale) {
        isStale = false;
        state = await nextState(state, getOverlay());
        if (!isStale) onChecked();
      }
      return withOverlay(state.overlay, () => work(state));
    });
    queue = result.catch(() => {});
    return result;
  }

  function invalidate(): void {
    isStale = true;
    // Restarting the timer lets the server take in all the keystrokes that arrived during the last check.
    clearTimeout(timer);
    timer = setTimeout(() => void read(() => {}), 2);
  }

  return {
    get state() {
      return state;
    },
    invalidate,
    read,
  };
}
