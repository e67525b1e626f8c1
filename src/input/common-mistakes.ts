import { diagnose, type Diagnostic } from '../diagnostics/diagnostic.js';
import * as messages from '../diagnostics/messages/input.js';
import { placeAt, type TextFile } from '../diagnostics/place.js';

/** Explains a syntax error at `offset` if its cause is common, like a conflict marker or a curly quote. */
export function findCommonMistake(file: TextFile, offset: number): Diagnostic | undefined {
  const marker = /^(<{7}|>{7})( |$)/m.exec(file.text);
  if (marker) return diagnose(messages.conflictMarker(), placeAt(file, marker.index, 7));

  if (file.text.startsWith('```', offset)) return diagnose(messages.codeFence(), placeAt(file, offset, 3));

  const character = file.text.charAt(offset);
  if (/[“”„‘’«»]/.test(character)) return diagnose(messages.curlyQuote(character), placeAt(file, offset));
  if (/[^\S \t\n]|[\u200b-\u200f\u2060]/.test(character)) {
    const codePoint = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
    return diagnose(messages.unusualWhitespace(codePoint), placeAt(file, offset));
  }
  return undefined;
}
