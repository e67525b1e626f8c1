import { lstatSync, readFileSync, readlinkSync, statSync } from 'node:fs';
import { diagnose, errorMessage, type Diagnostic } from '../diagnostics/diagnostic.js';
import * as messages from '../diagnostics/messages/output.js';
import {
  byteLength,
  contentToBuffer,
  contentToString,
  isSameContent,
  type Buffers,
  type Content,
} from '../emitters/chunks.js';
import { hasGeneratedHeader, HEADER_SEARCH_LENGTH, type PlannedFile } from '../emitters/planned-file.js';
import { decode, isPlainUtf8, normalizeLineEndings } from '../input/decode.js';
import { readFileStamp } from '../input/file-version.js';
import { errorCode, isFile, relativePath, tryStat } from '../input/paths.js';
import { basename, dirname, existingRealPath, join, resolve } from '../input/portable-path.js';
import type { Memo } from '../utils/build-cache.js';
import { encodeEdit } from './keep-bytes.js';

export type FileStatus = 'created' | 'updated' | 'removed' | 'unchanged';

type OutputFile = PlannedFile<Content>;

/** The result of comparing a planned file with the file on disk. */
export interface FileChange {
  file: OutputFile;
  /** The path relative to the project, for messages. */
  shownPath: string;
  /** The absolute path with symlinks resolved. */
  target: string;
  status: FileStatus;
  /** The old content and permissions of a file that will change, for rolling back. */
  before?: { bytes: Buffers; mode: number };
  /** The permissions of a file that is created by a move. */
  mode?: number;
}

/** Resolves the symlinks in `path`, so that a write preserves them. The file and its folder need not exist yet. */
function resolveSymlinks(path: string): string {
  try {
    return existingRealPath(path);
  } catch (thrown) {
    if (errorCode(thrown) !== 'ENOENT' || dirname(path) === path) throw thrown;
  }
  const folder = resolveSymlinks(dirname(path));
  const target = join(folder, basename(path));
  const isLink = lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? resolveSymlinks(resolve(folder, readlinkSync(target))) : target;
}

/** Returns a key that is equal for two paths to the same file. Case is ignored except on Linux. */
function fileKey(realPath: string): string {
  return process.platform === 'linux' ? realPath : realPath.toLowerCase();
}

export function cannotWrite(shownPath: string, thrown: unknown): Diagnostic {
  return diagnose(messages.unwritable(shownPath, errorCode(thrown), errorMessage(thrown)), shownPath);
}

export const changedMeanwhile = (shownPath: string): Diagnostic =>
  diagnose(messages.changedDuringRun(shownPath), shownPath);

/** How many bytes to search for the header. One decoded character takes at most four bytes (CRLF in UTF-16). */
const HEADER_BYTES = HEADER_SEARCH_LENGTH * 4;

/** Compares ignoring line endings and encoding. Decoding is slow, so it is skipped for plain UTF-8 with LF endings. */
function hasSameText(bytes: Buffer, text: Content): boolean {
  const wanted = contentToBuffer(text);
  if (bytes.equals(wanted)) return true;
  const isPlain = isPlainUtf8(bytes) && !wanted.includes('\r');
  return !isPlain && decode(bytes).text === normalizeLineEndings(contentToString(text));
}

/** Plans the creation of a moved file from the bytes at its old path. The plan removes the old file separately. */
function compareMoved(file: OutputFile, shownPath: string, target: string): FileChange | Diagnostic {
  const { path, basedOn } = file.movedFrom!;
  const bytes = isFile(path) ? readFileSync(path) : undefined;
  if (!bytes || decode(bytes).text !== basedOn) return changedMeanwhile(shownPath);
  const text = [encodeEdit(bytes, contentToString(file.text!))];
  return { file: { ...file, text }, shownPath, target, status: 'created', mode: statSync(path).mode & 0o7777 };
}

function compareFile(file: OutputFile, shownPath: string, target: string, force: boolean): FileChange | Diagnostic {
  const stats = statSync(target, { throwIfNoEntry: false });
  if (file.movedFrom) return stats ? changedMeanwhile(shownPath) : compareMoved(file, shownPath, target);
  if (!stats && file.text === null) return { file, shownPath, target, status: 'unchanged' };
  if (!stats)
    return typeof file.basedOn === 'string'
      ? changedMeanwhile(shownPath)
      : { file, shownPath, target, status: 'created' };
  if (!stats.isFile()) return cannotWrite(shownPath, { code: 'EISDIR' });

  const bytes = readFileSync(target);
  const unchanged: FileChange = { file, shownPath, target, status: 'unchanged' };
  if (file.text !== null && hasSameText(bytes, file.text)) return unchanged;
  if (file.basedOn !== undefined && file.basedOn !== decode(bytes).text) return changedMeanwhile(shownPath);
  const isGuarded = file.checkOverwrite && !force && !hasGeneratedHeader(decode(bytes.subarray(0, HEADER_BYTES)).text);
  const rejection = isGuarded && file.checkOverwrite!(decode(bytes).text, shownPath);
  if (rejection) return diagnose(rejection, shownPath);
  return {
    ...unchanged,
    file: file.isEdit && file.text !== null ? { ...file, text: [encodeEdit(bytes, contentToString(file.text))] } : file,
    status: file.text === null ? 'removed' : 'updated',
    before: { bytes: [bytes], mode: stats.mode & 0o7777 },
  };
}

/** A file's content as seen by earlier builds. The entry is dropped when the file changes on disk. */
interface CachedContent {
  /** The content that an earlier build read from the file. */
  read?: Content | null;
  /** The content that an earlier build wrote to the file. */
  written?: Buffers;
}

function cachedContentOf(target: string, memo: Memo): { cached: CachedContent; fresh: boolean } {
  const { id, isRecent: fresh } = readFileStamp(target);
  return { cached: memo(target, [id], (): CachedContent => ({})), fresh };
}

/** Like `compareFile`, but skips reading the file if its cached content already decides the result. */
function compareCached(
  file: OutputFile,
  shownPath: string,
  target: string,
  force: boolean,
  memo: Memo,
): FileChange | Diagnostic {
  const { cached, fresh } = cachedContentOf(target, memo);
  const { text } = file;
  if (text !== null && cached.read && isSameContent(cached.read, text)) {
    cached.read = text;
    return { file, shownPath, target, status: 'unchanged' };
  }
  if (text !== null && cached.written && file.basedOn === undefined && !isSameContent(cached.written, text)) {
    const before = { bytes: cached.written, mode: statSync(target).mode & 0o7777 };
    return { file, shownPath, target, status: 'updated', before };
  }
  const result = compareFile(file, shownPath, target, force);
  // Do not cache a recently modified file: a second edit might leave its timestamp the same.
  if (!fresh && 'status' in result && result.status === 'unchanged') cached.read = text;
  return result;
}

/** Caches what was just written, so that the next build can see that a large output is stale without reading it. */
export function cacheWrittenContent(changes: readonly FileChange[], memo: Memo): void {
  for (const { file, target, status } of changes) {
    const { text } = file;
    if (status === 'unchanged' || text === null || typeof text === 'string') continue;
    const { cached } = cachedContentOf(target, memo);
    if (tryStat(target)?.size === byteLength(text)) cached.written = text;
  }
}

export interface WritePlan {
  root: string;
  files: readonly OutputFile[];
  /** The build's input files. No output may overwrite one. */
  inputs: readonly string[];
}

/** Compares a plan with the disk, and reports every problem that prevents writing it. Writes nothing. */
export function compareWithDisk(
  { root, files, inputs }: WritePlan,
  force: boolean,
  memo: Memo,
  diagnostics: Diagnostic[],
): FileChange[] {
  const inputKeys = new Set(inputs.filter(isFile).map((path) => fileKey(resolveSymlinks(path))));
  const descriptions = new Map<string, string>();

  function checkAndCompare(file: OutputFile, shownPath: string): FileChange | Diagnostic {
    // Removing a symlink must not remove the file that it points to.
    const target =
      file.text === null ? join(resolveSymlinks(dirname(file.path)), basename(file.path)) : resolveSymlinks(file.path);
    const key = fileKey(target);
    const taken = descriptions.get(key);
    if (inputKeys.has(key)) return diagnose(messages.outputIsInput(shownPath, file.description), shownPath);
    if (taken) return diagnose(messages.duplicateOutputPath(shownPath, taken, file.description), shownPath);
    descriptions.set(key, file.description);
    return compareCached(file, shownPath, target, force, memo);
  }

  const changes: FileChange[] = [];
  for (const file of files) {
    const shownPath = relativePath(root, file.path);
    try {
      const result = checkAndCompare(file, shownPath);
      if ('status' in result) changes.push(result);
      else diagnostics.push(result);
    } catch (thrown) {
      diagnostics.push(cannotWrite(shownPath, thrown));
    }
  }
  return changes;
}
