/**
 * A large text as a list of UTF-8 chunks. Files and rebuilds share chunks, so each chunk is encoded only once and the
 * text never needs one large allocation.
 */
export type Buffers = readonly Buffer[];

export type Content = string | Buffers;

/** Encodes the strings among `parts`, joining adjacent strings into one chunk. Buffers are reused as they are. */
export function toBuffers(parts: readonly (string | Buffer)[]): Buffers {
  const chunks: Buffer[] = [];
  let pending = '';
  for (const part of parts) {
    if (typeof part === 'string') pending += part;
    else {
      if (pending) chunks.push(Buffer.from(pending));
      chunks.push(part);
      pending = '';
    }
  }
  if (pending) chunks.push(Buffer.from(pending));
  return chunks;
}

export function contentToBuffer(content: Content): Buffer {
  return typeof content === 'string' ? Buffer.from(content) : Buffer.concat(content);
}

export function contentToString(content: Content): string {
  return typeof content === 'string' ? content : contentToBuffer(content).toString();
}

export function byteLength(chunks: Buffers): number {
  return chunks.reduce((size, chunk) => size + chunk.length, 0);
}

export function isSameContent(first: Content, second: Content): boolean {
  if (first === second) return true;
  if (typeof first === 'string' || typeof second === 'string')
    return contentToString(first) === contentToString(second);
  const areAligned =
    first.length === second.length && first.every(({ length }, index) => length === second[index].length);
  if (areAligned) return first.every((chunk, index) => chunk === second[index] || chunk.equals(second[index]));
  return byteLength(first) === byteLength(second) && contentToBuffer(first).equals(contentToBuffer(second));
}
