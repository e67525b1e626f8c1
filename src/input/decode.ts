import { isUtf8 } from 'node:buffer';

export interface Decoded {
  /** The text with `\n` line endings and no byte-order mark (BOM). */
  text: string;
  /** True if the bytes were neither UTF-8 nor UTF-16, and were assumed to be Windows-1252. */
  isGuess: boolean;
}

// The characters for bytes 0x80 to 0x9F, which differ from Latin-1. TextDecoder gets them wrong in some Node versions.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function detectUtf16(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // There is no BOM. Schemas and configs start with an ASCII character, which has one zero byte in UTF-16.
  if (bytes.length % 2 !== 0 || (first === 0) === (second === 0)) return undefined;
  return second === 0 ? 'utf-16le' : 'utf-16be';
}

function fromWindows1252(bytes: Buffer): string {
  return bytes
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '')
    .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
}

export function normalizeLineEndings(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** True if the bytes are UTF-8 with no BOM and no `\r`. This check is much faster than `decode`. */
export function isPlainUtf8(bytes: Buffer): boolean {
  return !detectUtf16(bytes) && bytes[0] !== 0xef && !bytes.includes('\r') && isUtf8(bytes);
}

/** Returns the text without its byte-order mark. `encoding` is undefined if the bytes were read as Windows-1252. */
function decodeWithLineEndings(bytes: Buffer): { text: string; encoding?: keyof typeof ENCODERS } {
  const utf16 = detectUtf16(bytes);
  if (!utf16 && !isUtf8(bytes)) return { text: fromWindows1252(bytes) };
  const text = utf16 ? new TextDecoder(utf16).decode(bytes) : bytes.toString();
  return { text: text.replace(/^\ufeff+/, ''), encoding: utf16 ?? 'utf-8' };
}

export function decode(bytes: Buffer): Decoded {
  const { text, encoding } = decodeWithLineEndings(bytes);
  return { text: normalizeLineEndings(text), isGuess: !encoding };
}

/** A file's text with its own line endings, and what is needed to turn that text back into the same bytes. */
export interface LosslessText extends Pick<Decoded, 'isGuess'> {
  text: string;
  byteOrderMark: Buffer;
  encode(text: string): Buffer;
}

const toWindows1252 = (text: string): Buffer =>
  Buffer.from(
    text.replace(/[\u0100-\uffff]/g, (character) => String.fromCharCode(0x80 + WINDOWS_1252.indexOf(character))),
    'latin1',
  );

const ENCODERS = {
  'utf-8': (text: string): Buffer => Buffer.from(text),
  'utf-16le': (text: string): Buffer => Buffer.from(text, 'utf16le'),
  'utf-16be': (text: string): Buffer => Buffer.from(text, 'utf16le').swap16(),
};

export function decodeLosslessly(bytes: Buffer): LosslessText {
  const { text, encoding } = decodeWithLineEndings(bytes);
  const encode = encoding ? ENCODERS[encoding] : toWindows1252;
  return { text, encode, isGuess: !encoding, byteOrderMark: bytes.subarray(0, bytes.length - encode(text).length) };
}
