import { isUtf8 } from 'node:buffer';

export interface Decoded {
  /** Without a byte-order mark, with `\n` line ends. */
  text: string;
  /** The bytes were neither UTF-8 nor UTF-16, so Windows-1252 is a guess. */
  guessed: boolean;
}

// Bytes 0x80 to 0x9F, where Windows-1252 departs from Latin-1. TextDecoder gets these wrong in some Node versions.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function utf16Order(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a mark: schemas and configs begin with an ASCII character, half of which is a zero byte in UTF-16.
  if (bytes.length % 2 !== 0 || (first === 0) === (second === 0)) return undefined;
  return second === 0 ? 'utf-16le' : 'utf-16be';
}

function fromWindows1252(bytes: Buffer): string {
  return bytes
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '')
    .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
}

export function withUnixLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** Whether `decode` is sure to find no mark, other encoding or line end to change. It is far quicker than decoding. */
export function isPlainUtf8(bytes: Buffer): boolean {
  return !utf16Order(bytes) && bytes[0] !== 0xef && !bytes.includes('\r') && isUtf8(bytes);
}

export function decode(bytes: Buffer): Decoded {
  const order = utf16Order(bytes);
  const guessed = !order && !isUtf8(bytes);
  const text = order ? new TextDecoder(order).decode(bytes) : guessed ? fromWindows1252(bytes) : bytes.toString();
  return { text: withUnixLineEnds(text.replace(/^\ufeff+/, '')), guessed };
}
