import { statOf } from './paths.js';

/** What a file's metadata says of its content. */
export interface FileStamp {
  /** Differs once the file has been written, replaced or removed. */
  id: string;
  /** It changed so lately that a second change might get the same time, and so the same id. */
  fresh: boolean;
}

/** Longer than one tick of a file system's clock: of one that counts whole seconds, or of any other. */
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

/** A memo's input that stands for a file's content. For a fresh file it equals nothing, so the file is read again. */
export function versionOf(path: string): unknown {
  const { id, fresh } = stampOf(path);
  return fresh ? {} : id;
}
