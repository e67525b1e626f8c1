import { statOf } from './paths.js';

/** Identifies a version of a file by its metadata, without reading the content. */
export interface FileStamp {
  /** Changes whenever the file is written, replaced or removed. */
  id: string;
  /** True if the file changed so recently that another change could get the same timestamp, and so the same `id`. */
  fresh: boolean;
}

/** Upper bounds on timestamp resolution: `coarse` for file systems that store whole seconds, `fine` for others. */
const TICK_MS = { coarse: 2100, fine: 40 };

export const ABSENT: FileStamp = { id: 'absent', fresh: false };

export function stampOf(path: string): FileStamp {
  const stats = statOf(path);
  if (!stats) return ABSENT;
  if (!stats.isFile()) return { id: 'no file', fresh: false };
  const { ino, size, mtimeMs, ctimeMs } = stats;
  const tick = mtimeMs % 1000 === 0 ? TICK_MS.coarse : TICK_MS.fine;
  return { id: `${ino} ${size} ${mtimeMs} ${ctimeMs}`, fresh: Math.abs(Date.now() - ctimeMs) < tick };
}

/** Returns a cache key for a file's content. A just-changed file gets a unique key, so it is always read again. */
export function versionOf(path: string): unknown {
  const { id, fresh } = stampOf(path);
  return fresh ? {} : id;
}
