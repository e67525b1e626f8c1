import type { ScaffoldResult } from '../commands/resolvers/scaffold.js';
import { projectRoot } from '../config/load.js';
import { diagnose, errorMessage, isSuccess, type Diagnostic } from '../diagnostics/diagnostic.js';
import { cannotWatch } from '../diagnostics/messages/watch.js';
import { relativePath } from '../input/paths.js';
import { resolve } from '../input/portable-path.js';
import { createBuildCache } from '../utils/build-cache.js';
import { listenForChanges, type DetectedChange } from './changes.js';
import { gitIndexVersion, isGitBusy } from './git.js';
import { createRebuilder, type RebuildOptions } from './rebuilder.js';
import { changesBetween, changesToReport, EMPTY_SNAPSHOT, takeSnapshot, type Snapshot } from './snapshot.js';

export interface WatchResult extends ScaffoldResult {
  /** The files whose change caused this build, relative to the project. The first build has none. */
  changed: string[];
  milliseconds: number;
}

export interface WatchOptions extends RebuildOptions {
  /** Called after each build, whether it succeeded or failed. */
  onBuild?: (result: WatchResult) => void;
}

export interface Watcher {
  /** Stops watching, after any running build has finished. */
  close(): Promise<void>;
  /** Settles once the watcher has stopped. It rejects only if `onBuild` throws. */
  closed: Promise<void>;
}

/** Returns the files that have errors, such as a resolver with a syntax error. Fixing one must trigger a build. */
function filesWithErrors({ diagnostics }: ScaffoldResult, root: string): string[] {
  return diagnostics.flatMap(({ severity, path }) => (severity === 'error' && path ? resolve(root, path) : []));
}

async function runWatchLoop(options: WatchOptions, signal: AbortSignal): Promise<void> {
  const root = projectRoot(options);
  const dependencies: string[] = [];
  const rebuild = createRebuilder({ ...options, onDependency: (path) => dependencies.push(path) });
  const notices: Diagnostic[] = [];
  /** The files to watch that the config does not name: those with errors, and those that project code has read. */
  let extraFiles: string[] = [];
  const tracker = options.resolvers ? (await import('./code-tracker.js')).createCodeTracker() : undefined;
  const cache = createBuildCache();
  const scan = (): Promise<Snapshot> => takeSnapshot(options, extraFiles, tracker, cache);

  /** Returns a check that resolves to false if git has changed the files since `before`, as in a branch switch. */
  function checkSameCheckout(before: Snapshot): () => Promise<boolean> {
    async function check(): Promise<boolean> {
      if (isGitBusy(root)) return false;
      if (gitIndexVersion(root) === before.gitIndex) return true;
      tracker?.touch();
      return changesBetween(before, await scan()).length === 0;
    }
    let answer: Promise<boolean> | undefined;
    return () => (answer ??= check());
  }

  /** Builds and reports. Returns the snapshot that was built, or undefined if the build was out of date and discarded. */
  async function buildFrom(
    { now: before, isSettled = checkSameCheckout(before) }: DetectedChange,
    changed: string[],
  ): Promise<Snapshot | undefined> {
    const started = performance.now();
    const result = await rebuild(isSettled);
    const milliseconds = performance.now() - started;
    if (!(await isSettled())) return undefined;

    const written = result.files.filter(({ status }) => status !== 'unchanged').map(({ path }) => resolve(root, path));
    // Mark our own writes now, because their events have not arrived yet.
    for (const path of written) tracker?.touch(path);
    const lastExtraFiles = extraFiles;
    // A failed build may have stopped before it read its dependencies, so keep watching the earlier ones.
    const kept = result.ok ? [] : lastExtraFiles;
    extraFiles = [...new Set([...kept, ...filesWithErrors(result, root), ...dependencies.splice(0)])];
    // Neither our own writes (which may match a glob) nor a new list of extra files should trigger another build.
    const { files: after, outputs } = await scan();
    const files = new Map(before.files);
    for (const path of [...written, ...lastExtraFiles.filter((gone) => !after.has(gone))]) files.delete(path);
    for (const path of [...written, ...extraFiles])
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

  const onPolling = (reason: unknown): void => void notices.push(diagnose(cannotWatch(errorMessage(reason))));
  const changes = await listenForChanges(root, scan, signal, onPolling, tracker?.touch);
  try {
    let built: Snapshot | undefined;
    for (let change: DetectedChange | undefined = { now: await scan() }; change;) {
      const snapshot = await buildFrom(change, built ? changesToReport(built, change.now, root) : []);
      built = snapshot ?? built;
      // After a discarded build, debounce first. Otherwise a file that keeps changing would never be built.
      change = await changes.next(built ?? EMPTY_SNAPSHOT, snapshot !== undefined);
    }
  } finally {
    await changes.close();
  }
}

/** Builds now, and again whenever the config, a schema, a document or (with `resolvers`) source code changes. */
export function watch(options: WatchOptions = {}): Watcher {
  const controller = new AbortController();
  const closed = runWatchLoop(options, controller.signal);
  return { closed, close: () => (controller.abort(), closed) };
}
