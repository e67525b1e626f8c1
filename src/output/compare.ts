import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { diagnose, reasonOf, type Diagnostic } from '../diagnostics/diagnostic.js';
import * as messages from '../diagnostics/messages/output.js';
import { hasHeader, HEADER_WITHIN, type PlannedFile } from '../emitters/planned-file.js';
import { decode, isPlainUtf8, withUnixLineEnds } from '../input/decode.js';
import type { Memo } from '../input/memory.js';
import { errorCode, isFile, relativePath } from '../input/paths.js';
import { versionOf } from '../input/stamp.js';
import { fileKey, realTarget } from './target.js';

export type FileStatus = 'created' | 'updated' | 'removed' | 'unchanged';

/** A planned file beside what the disk holds. */
export interface Change {
  file: PlannedFile;
  /** As users see it. */
  shownPath: string;
  /** With links followed. */
  target: string;
  status: FileStatus;
  /** Kept for a file that will change, so that it can be put back. */
  before?: { bytes: Buffer; mode: number };
}

export function cannotWrite(shownPath: string, thrown: unknown): Diagnostic {
  return diagnose(messages.unwritable(shownPath, errorCode(thrown), reasonOf(thrown)), shownPath);
}

/** A decoded character stands for four bytes at most: CRLF in UTF-16. */
const HEADER_BYTES = HEADER_WITHIN * 4;

/** Line ends and encoding aside. Decoding megabytes is slow, so it is left for files that may differ only in those. */
function holds(bytes: Buffer, text: string): boolean {
  if (bytes.length === Buffer.byteLength(text) && bytes.equals(Buffer.from(text))) return true;
  const isPlain = isPlainUtf8(bytes) && !text.includes('\r');
  return !isPlain && decode(bytes).text === withUnixLineEnds(text);
}

function compareOne(file: PlannedFile, shownPath: string, target: string, force: boolean): Change | Diagnostic {
  const stats = statSync(target, { throwIfNoEntry: false });
  const overtaken = diagnose(messages.changedMeanwhile(shownPath), shownPath);
  if (!stats && file.text === null) return { file, shownPath, target, status: 'unchanged' };
  if (!stats) return typeof file.basedOn === 'string' ? overtaken : { file, shownPath, target, status: 'created' };
  if (!stats.isFile()) return cannotWrite(shownPath, { code: 'EISDIR' });

  const bytes = readFileSync(target);
  const unchanged: Change = { file, shownPath, target, status: 'unchanged' };
  if (file.text !== null && holds(bytes, file.text)) return unchanged;
  if (file.basedOn !== undefined && file.basedOn !== decode(bytes).text) return overtaken;
  const isGuarded = file.guard && !force && !hasHeader(decode(bytes.subarray(0, HEADER_BYTES)).text);
  const refusal = isGuarded && file.guard!(decode(bytes).text, shownPath);
  if (refusal) return diagnose(refusal, shownPath);
  return {
    ...unchanged,
    status: file.text === null ? 'removed' : 'updated',
    before: { bytes, mode: stats.mode & 0o7777 },
  };
}

export interface Plan {
  root: string;
  files: readonly PlannedFile[];
  /** The files that were read, which no output may replace. */
  inputs: readonly string[];
}

/** Finds what would change, and every reason not to go ahead. Changes nothing. */
export function compare(
  { root, files, inputs }: Plan,
  force: boolean,
  memo: Memo,
  diagnostics: Diagnostic[],
): Change[] {
  const inputKeys = new Set(inputs.filter(isFile).map((path) => fileKey(realTarget(path))));
  const roles = new Map<string, string>();

  function look(file: PlannedFile, shownPath: string): Change | Diagnostic {
    // Removing a link must not remove what it points to.
    const target =
      file.text === null ? join(realTarget(dirname(file.path)), basename(file.path)) : realTarget(file.path);
    const key = fileKey(target);
    const taken = roles.get(key);
    if (inputKeys.has(key)) return diagnose(messages.outputIsInput(shownPath, file.role), shownPath);
    if (taken) return diagnose(messages.outputTwice(shownPath, taken, file.role), shownPath);
    roles.set(key, file.role);
    // A file that held this very text, and has not been touched since, need not be read.
    const known = memo(target, [versionOf(target), file.text], () => ({ unchanged: false }));
    if (known.unchanged) return { file, shownPath, target, status: 'unchanged' };
    const result = compareOne(file, shownPath, target, force);
    known.unchanged = 'status' in result && result.status === 'unchanged';
    return result;
  }

  const changes: Change[] = [];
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
