import { resolve } from 'node:path';
import type { ScaffoldResult } from '../commands/resolvers/scaffold.js';
import { projectRoot } from '../config/load.js';
import { diagnose, errorMessage, isSuccess, type Diagnostic } from '../diagnostics/diagnostic.js';
import { cannotWatch } from '../diagnostics/messages/watch.js';
import { relativePath } from '../input/paths.js';
import { createBuildCache } from '../utils/build-cache.js';
import { listenForChanges, type DetectedChange } from './changes.js';
import { createRebuilder, type RebuildOptions } from './rebuilder.js';
import { causesBetween, takeSnapshot, type Snapshot } from './snapshot.js';

export interface WatchResult extends ScaffoldResult {
  /** The files whose change caused this build, relative to the project. The first build has none. */
  changed: string[];
  milliseconds: number;
}

export interface WatchOptions extends RebuildOptions {
  /** Called after each build, good or bad. */
  onBuild?: (result: WatchResult) => void;
}

export interface Watcher {
  /** Lets a build that is under way finish, then stops. */
  close(): Promise<void>;
  /** Settles once the watcher has stopped. It rejects only if `onBuild` throws. */
  closed: Promise<void>;
}

/** Files beside the inputs that stopped a build, such as a resolver with a syntax error. Mending one builds again. */
function obstaclesIn({ diagnostics }: ScaffoldResult, root: string): string[] {
  return diagnostics.flatMap(({ severity, path }) => (severity === 'error' && path ? resolve(root, path) : []));
}

async function run(options: WatchOptions, signal: AbortSignal): Promise<void> {
  const root = projectRoot(options);
  const rebuild = createRebuilder(options);
  const notices: Diagnostic[] = [];
  let obstacles: string[] = [];
  const code = options.resolvers ? (await import('./code-tracker.js')).createCodeTracker() : undefined;
  const cache = createBuildCache();
  const look = (): Promise<Snapshot> => takeSnapshot(options, obstacles, code, cache);

  /** Gives the snapshot that the outputs now stand for, or nothing if the files did not rest. */
  async function buildFrom(
    { now: before, hasRested }: DetectedChange,
    changed: string[],
  ): Promise<Snapshot | undefined> {
    const started = performance.now();
    const result = await rebuild(hasRested);
    const milliseconds = performance.now() - started;
    if (hasRested && !(await hasRested())) return undefined;

    const written = result.files.filter(({ status }) => status !== 'unchanged').map(({ path }) => resolve(root, path));
    // The events of our own writes are still on their way.
    for (const path of written) code?.touch(path);
    const former = obstacles;
    obstacles = obstaclesIn(result, root);
    // Neither our own writes, which may match a glob, nor a change in the obstacles is a reason to build again.
    const { files: after, outputs } = await look();
    const files = new Map(before.files);
    for (const path of [...written, ...former.filter((gone) => !after.has(gone))]) files.delete(path);
    for (const path of [...written, ...obstacles])
      if (after.has(path) && !files.has(path)) files.set(path, after.get(path)!);

    const diagnostics = [...result.diagnostics, ...notices.splice(0)];
    options.onBuild?.({
      ...result,
      ok: isSuccess(diagnostics, options),
      diagnostics,
      changed: changed.map((path) => relativePath(root, path)),
      milliseconds,
    });
    return { ...before, files, outputs };
  }

  const changes = await listenForChanges(
    root,
    look,
    signal,
    (reason) => notices.push(diagnose(cannotWatch(errorMessage(reason)))),
    code?.touch,
  );
  try {
    let built = (await buildFrom({ now: await look() }, []))!;
    for (let change = await changes.next(built, true); change;) {
      const made = await buildFrom(change, causesBetween(built, change.now, root));
      built = made ?? built;
      // After a build in vain the next one waits first, or a file that never rests would never be built.
      change = await changes.next(built, made !== undefined);
    }
  } finally {
    await changes.close();
  }
}

/** Builds now, and again after each change to the config, a schema, a document or, with `resolvers`, code, until it is closed. */
export function watch(options: WatchOptions = {}): Watcher {
  const stopper = new AbortController();
  const closed = run(options, stopper.signal);
  return { closed, close: () => (stopper.abort(), closed) };
}
