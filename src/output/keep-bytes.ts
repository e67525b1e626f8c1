// Applies an edit to a user's file without changing its encoding, byte-order mark or line endings.
import { diffArrays } from 'diff';
import { decodeLosslessly, isPlainUtf8, normalizeLineEndings } from '../input/decode.js';

/** The edit is compared line by line, and then word by word within the lines that changed. */
const TOKENS = [/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g, /\r\n?|\w+|[^]/gu];

interface Part {
  text: string;
  isNew: boolean;
}

/** Splits `edited` into parts that are new, and parts that `original` has, with their original line endings. */
function splitIntoParts(original: string, edited: string, [token, ...finer]: RegExp[]): Part[] {
  if (!token || !original || !edited) return [{ text: edited, isNew: true }];
  const originals = original.match(token)!;
  const parts: Part[] = [];
  let [removed, added, index] = ['', '', 0];
  for (const change of diffArrays(originals.map(normalizeLineEndings), edited.match(token)!)) {
    if (change.added) {
      added += change.value.join('');
      continue;
    }
    const text = originals.slice(index, (index += change.count)).join('');
    if (change.removed) removed += text;
    else {
      parts.push(...splitIntoParts(removed, added, finer), { text, isNew: false });
      [removed, added] = ['', ''];
    }
  }
  return [...parts, ...splitIntoParts(removed, added, finer)];
}

function commonestLineEnding(text: string): string {
  const endings = text.match(/\r\n?|\n/g) ?? [];
  const count = (ending: string): number => endings.filter((each) => each === ending).length;
  return ['\n', '\r\n', '\r'].reduce((best, ending) => (count(ending) > count(best) ? ending : best));
}

/** Returns the bytes of a file after its text is changed to `text`. Whatever the edit leaves alone keeps its bytes. */
export function encodeEdit(before: Buffer, text: string): Buffer {
  const edited = normalizeLineEndings(text);
  if (isPlainUtf8(before)) return Buffer.from(edited);
  const { byteOrderMark, text: original, encode, isGuess } = decodeLosslessly(before);
  const lineEnding = commonestLineEnding(original);
  // The code page of a legacy file is unknown. Node and tsc read it as UTF-8, so new text is written as UTF-8.
  const encodeNew = isGuess ? Buffer.from : encode;
  const parts = splitIntoParts(original, edited, TOKENS).map(({ text, isNew }) =>
    isNew ? encodeNew(text.replaceAll('\n', lineEnding)) : encode(text),
  );
  return Buffer.concat([byteOrderMark, ...parts]);
}
