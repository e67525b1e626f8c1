import { createBuildCache } from '../utils/build-cache.js';
import { listenForChanges } from './changes.js';
import { createCodeTracker } from './code-tracker.js';
import { takeSnapshot, type Snapshot } from './snapshot.js';

/** Calls `onChange` once watching has begun, and then whenever a project's config, schemas, documents or code change. */
export async function followProject(root: string, onChange: () => void, signal: AbortSignal): Promise<void> {
  const tracker = createCodeTracker();
  const cache = createBuildCache();
  const scan = (): Promise<Snapshot> => takeSnapshot({ cwd: root, needsConfig: true }, [], tracker, cache);
  const changes = await listenForChanges(root, scan, signal, () => {}, tracker.touch);
  try {
    for (let now: Snapshot | undefined = await scan(); now; now = (await changes.next(now, false))?.now) onChange();
  } finally {
    await changes.close();
  }
}
