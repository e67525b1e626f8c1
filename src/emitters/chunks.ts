/**
 * A large text as UTF-8, in parts that files and builds share. Each part is encoded once, and the whole is never
 * held in one place.
 */
export type Buffers = readonly Buffer[];

export type Content = string | Buffers;

/** Strings that follow one another become one chunk. */
export function toBuffers(parts: readonly (string | Buffer)[]): Buffers {
  const chunks: Buffer[] = [];
  let waiting = '';
  for (const part of parts) {
    if (typeof part === 'string') waiting += part;
    else {
      if (waiting) chunks.push(Buffer.from(waiting));
      chunks.push(part);
      waiting = '';
    }
  }
  if (waiting) chunks.push(Buffer.from(waiting));
  return chunks;
}

export function bytesOf(content: Content): Buffer {
  return typeof content === 'string' ? Buffer.from(content) : Buffer.concat(content);
}

export function textOf(content: Content): string {
  return typeof content === 'string' ? content : bytesOf(content).toString();
}

export function byteLength(chunks: Buffers): number {
  let size = 0;
  for (const chunk of chunks) size += chunk.length;
  return size;
}

export function areEqual(first: Content, second: Content): boolean {
  if (first === second) return true;
  if (typeof first === 'string' || typeof second === 'string') return textOf(first) === textOf(second);
  const areAligned = first.length === second.length && first.every(({ length }, at) => length === second[at].length);
  if (areAligned) return first.every((chunk, at) => chunk === second[at] || chunk.equals(second[at]));
  return byteLength(first) === byteLength(second) && bytesOf(first).equals(bytesOf(second));
}
