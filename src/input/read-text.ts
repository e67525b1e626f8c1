import { readdirSync, readFileSync, statSync } from 'node:fs';
import { diagnose, errorMessage, type Diagnostic, type Message, type Place } from '../diagnostics/diagnostic.js';
import * as messages from '../diagnostics/messages/input.js';
import { placeAt, type TextFile } from '../diagnostics/place.js';
import { closestName } from '../diagnostics/suggest.js';
import type { Memo } from '../utils/build-cache.js';
import { decode } from './decode.js';
import { fileVersion } from './file-version.js';
import type { FoundFile } from './find-files.js';
import { MAX_BYTES, MAX_MEGABYTES } from './limits.js';
import { currentOverlay } from './overlay.js';
import { errorCode, isFile, relativePath } from './paths.js';
import { basename, dirname, join } from './portable-path.js';

function findSimilarFile(root: string, path: string): string | undefined {
  const folder = dirname(path);
  try {
    const name = closestName(basename(path), readdirSync(folder));
    return name && name !== basename(path) ? relativePath(root, join(folder, name)) : undefined;
  } catch {
    return undefined;
  }
}

function readBytes(root: string, path: string): Buffer | Message {
  const shown = relativePath(root, path);
  const text = currentOverlay().get(path);
  if (text !== undefined) return text === null ? messages.fileMissing(shown, undefined) : Buffer.from(text);
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) return messages.fileIsFolder(shown);
    if (!stats.isFile()) return messages.fileUnreadable(shown, 'it is a pipe or a device');
    return stats.size > MAX_BYTES ? messages.inputTooLarge(MAX_MEGABYTES) : readFileSync(path);
  } catch (thrown) {
    const missing = errorCode(thrown) === 'ENOENT' || errorCode(thrown) === 'ENOTDIR';
    if (missing) return messages.fileMissing(shown, findSimilarFile(root, path));
    return messages.fileUnreadable(shown, errorMessage(thrown));
  }
}

/**
 * Reads and decodes a user's file. Every input should go through it. On error, reports it and returns undefined.
 * @param namedAt where the user referred to this file. A read error points there
 */
export function readText(root: string, path: string, diagnostics: Diagnostic[], namedAt?: Place): TextFile | undefined {
  const shown = relativePath(root, path);
  const bytes = readBytes(root, path);
  if (!Buffer.isBuffer(bytes)) return void diagnostics.push(diagnose(bytes, namedAt ?? shown));

  const { text, isGuess } = decode(bytes);
  if (text.slice(0, 16).includes('\0')) return void diagnostics.push(diagnose(messages.fileNotText(shown), shown));
  const file = { path: shown, text };
  if (isGuess) {
    const firstNonAscii = Math.max(0, text.search(/[\x80-\uffff]/));
    diagnostics.push(diagnose(messages.legacyEncoding(shown), placeAt(file, firstNonAscii)));
  }
  return file;
}

/** Creates a cached `readText`, which returns the same object as long as the file is unchanged. */
export function createCachedReader(
  root: string,
  memo: Memo,
  diagnostics: Diagnostic[],
): (file: FoundFile) => TextFile | undefined {
  return ({ path, namedAt }) => {
    const { file, warnings } = memo(path, [fileVersion(path)], () => {
      const warnings: Diagnostic[] = [];
      return { file: readText(root, path, warnings), warnings };
    });
    // Retry a failed read instead of trusting the cache: it may be temporary, and its message depends on other files.
    if (!file) return readText(root, path, diagnostics, namedAt);
    diagnostics.push(...warnings);
    return file;
  };
}

/** Returns a file's text, or undefined if it is missing or unreadable. Reports no diagnostics. */
export function tryReadText(path: string): string | undefined {
  if (!isFile(path)) return undefined;
  const bytes = readBytes(dirname(path), path);
  return Buffer.isBuffer(bytes) ? decode(bytes).text : undefined;
}
