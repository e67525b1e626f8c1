import { currentOverlay } from './overlay.js';
import { tryStat } from './paths.js';

/** Identifies a version of a file by its metadata, without reading the content. */
export interface FileStamp {
  /** Changes whenever the file is written, replaced or removed. */
  id: string;
  /** True if the file changed so recently that another change could get the same timestamp, and so the same `id`. */
  isRecent: boolean;
}

/** Upper bounds on timestamp resolution: `coarse` for file systems that store whole seconds, `fine` for others. */
const TIMESTAMP_RESOLUTION_MS = { coarse: 2100, fine: 40 };

export const MISSING_FILE_STAMP: FileStamp = { id: 'absent', isRecent: false };

export function readFileStamp(path: string): FileStamp {
  const stats = tryStat(path);
  if (!stats) return MISSING_FILE_STAMP;
  if (!stats.isFile()) return { id: 'no file', isRecent: false };
  const { ino, size, mtimeMs, ctimeMs } = stats;
  const tick = mtimeMs % 1000 === 0 ? TIMESTAMP_RESOLUTION_MS.coarse : TIMESTAMP_RESOLUTION_MS.fine;
  return { id: `${ino} ${size} ${mtimeMs} ${ctimeMs}`, isRecent: Math.abs(Date.now() - ctimeMs) < tick };
}

/** Returns a cache key for a file's content. A just-changed file gets a unique key, so it is always read again. */
export function fileVersion(path: string): unknown {
  // Text in the overlay is its own key.
  const text = currentOverlay().get(path);
  if (text !== undefined) return text;
  const { id, isRecent: fresh } = readFileStamp(path);
  return fresh ? {} : id;
}
