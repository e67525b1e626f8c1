import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { diagnose, errorMessage, type Diagnostic } from '../diagnostics/diagnostic.js';
import * as messages from '../diagnostics/messages/output.js';
import { areEqual, byteLength, bytesOf, textOf, type Buffers, type Content } from '../emitters/chunks.js';
import { hasHeader, HEADER_WITHIN, type PlannedFile } from '../emitters/planned-file.js';
import { decode, isPlainUtf8, withUnixLineEnds } from '../input/decode.js';
import { stampOf } from '../input/file-version.js';
import { errorCode, isFile, relativePath, statOf } from '../input/paths.js';
import type { Memo } from '../utils/build-cache.js';
import { fileKey, realTarget } from './target.js';

export type FileStatus = 'created' | 'updated' | 'removed' | 'unchanged';

type Planned = PlannedFile<Content>;

/** A planned file beside what the disk holds. */
export interface FileChange {
  file: Planned;
  /** As users see it. */
  shownPath: string;
  /** With links followed. */
  target: string;
  status: FileStatus;
  /** Kept for a file that will change, so that it can be put back. */
  before?: { bytes: Buffers; mode: number };
}

export function cannotWrite(shownPath: string, thrown: unknown): Diagnostic {
  return diagnose(messages.unwritable(shownPath, errorCode(thrown), errorMessage(thrown)), shownPath);
}

/** A decoded character stands for four bytes at most: CRLF in UTF-16. */
const HEADER_BYTES = HEADER_WITHIN * 4;

/** Line ends and encoding aside. Decoding megabytes is slow, so it is left for files that may differ only in those. */
function holds(bytes: Buffer, text: Content): boolean {
  const wanted = bytesOf(text);
  if (bytes.equals(wanted)) return true;
  const isPlain = isPlainUtf8(bytes) && !wanted.includes('\r');
  return !isPlain && decode(bytes).text === withUnixLineEnds(textOf(text));
}

function compareOne(file: Planned, shownPath: string, target: string, force: boolean): FileChange | Diagnostic {
  const stats = statSync(target, { throwIfNoEntry: false });
  const overtaken = diagnose(messages.changedMeanwhile(shownPath), shownPath);
  if (!stats && file.text === null) return { file, shownPath, target, status: 'unchanged' };
  if (!stats) return typeof file.basedOn === 'string' ? overtaken : { file, shownPath, target, status: 'created' };
  if (!stats.isFile()) return cannotWrite(shownPath, { code: 'EISDIR' });

  const bytes = readFileSync(target);
  const unchanged: FileChange = { file, shownPath, target, status: 'unchanged' };
  if (file.text !== null && holds(bytes, file.text)) return unchanged;
  if (file.basedOn !== undefined && file.basedOn !== decode(bytes).text) return overtaken;
  const isGuarded = file.checkOverwrite && !force && !hasHeader(decode(bytes.subarray(0, HEADER_BYTES)).text);
  const refusal = isGuarded && file.checkOverwrite!(decode(bytes).text, shownPath);
  if (refusal) return diagnose(refusal, shownPath);
  return {
    ...unchanged,
    status: file.text === null ? 'removed' : 'updated',
    before: { bytes: [bytes], mode: stats.mode & 0o7777 },
  };
}

/** What earlier builds learnt of a file, which stands until the file is touched. */
interface Known {
  /** It was read, and held this. */
  read?: Content | null;
  /** We wrote it, with this. */
  written?: Buffers;
}

function knownOf(target: string, memo: Memo): { known: Known; fresh: boolean } {
  const { id, fresh } = stampOf(target);
  return { known: memo(target, [id], (): Known => ({})), fresh };
}

/** Reads a file only if what is known of it does not settle the matter. */
function compareKnown(
  file: Planned,
  shownPath: string,
  target: string,
  force: boolean,
  memo: Memo,
): FileChange | Diagnostic {
  const { known, fresh } = knownOf(target, memo);
  const { text } = file;
  if (text !== null && known.read && areEqual(known.read, text)) {
    known.read = text;
    return { file, shownPath, target, status: 'unchanged' };
  }
  if (text !== null && known.written && file.basedOn === undefined && !areEqual(known.written, text)) {
    const before = { bytes: known.written, mode: statSync(target).mode & 0o7777 };
    return { file, shownPath, target, status: 'updated', before };
  }
  const result = compareOne(file, shownPath, target, force);
  // A second change to a fresh file might not show in its stamp.
  if (!fresh && 'status' in result && result.status === 'unchanged') known.read = text;
  return result;
}

/** Call once the changes are made, so that the next build need not read megabytes to see that they are out of date. */
export function noteWritten(changes: readonly FileChange[], memo: Memo): void {
  for (const {
    file: { text },
    target,
    status,
  } of changes) {
    if (status === 'unchanged' || text === null || typeof text === 'string') continue;
    const { known } = knownOf(target, memo);
    if (statOf(target)?.size === byteLength(text)) known.written = text;
  }
}

export interface WritePlan {
  root: string;
  files: readonly Planned[];
  /** The files that were read, which no output may replace. */
  inputs: readonly string[];
}

/** Finds what would change, and every reason not to go ahead. Changes nothing. */
export function compareWithDisk(
  { root, files, inputs }: WritePlan,
  force: boolean,
  memo: Memo,
  diagnostics: Diagnostic[],
): FileChange[] {
  const inputKeys = new Set(inputs.filter(isFile).map((path) => fileKey(realTarget(path))));
  const roles = new Map<string, string>();

  function look(file: Planned, shownPath: string): FileChange | Diagnostic {
    // Removing a link must not remove what it points to.
    const target =
      file.text === null ? join(realTarget(dirname(file.path)), basename(file.path)) : realTarget(file.path);
    const key = fileKey(target);
    const taken = roles.get(key);
    if (inputKeys.has(key)) return diagnose(messages.outputIsInput(shownPath, file.description), shownPath);
    if (taken) return diagnose(messages.outputTwice(shownPath, taken, file.description), shownPath);
    roles.set(key, file.description);
    return compareKnown(file, shownPath, target, force, memo);
  }

  const changes: FileChange[] = [];
  for (const file of files) {
    const shownPath = relativePath(root, file.path);
    try {
      const result = look(file, shownPath);
      if ('status' in result) changes.push(result);
      else diagnostics.push(result);
    } catch (thrown) {
      diagnostics.push(cannotWrite(shownPath, thrown));
    }
  }
  return changes;
}
