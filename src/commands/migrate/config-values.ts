export type Fields = Record<string, unknown>;

const OPAQUE = '\0opaque';

/** Stands for a value that JSON cannot hold. */
export function opaque(kind: string): Fields {
  return { [OPAQUE]: kind };
}

/** What an opaque value was: "a function". */
export function opaqueKind(value: unknown): string | undefined {
  return (value as Record<string, string> | null | undefined)?.[OPAQUE];
}

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !opaqueKind(value);
}

export function isAbsent(value: unknown): boolean {
  return value === undefined || value === null || opaqueKind(value) === 'undefined';
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : isAbsent(value) ? [] : [value];
}

/** A copy that survives JSON, with a mark in the place of each thing that would not. */
export function toData(value: unknown, parents: readonly unknown[] = []): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : opaque(String(value));
  if (typeof value !== 'object') return opaque(value === undefined ? 'undefined' : `a ${typeof value}`);
  if (parents.includes(value)) return opaque('a circular reference');
  const inside = [...parents, value];
  if (Array.isArray(value)) return Array.from(value, (item) => toData(item, inside));
  const maker = (Object.getPrototypeOf(value) as object | null)?.constructor?.name ?? 'Object';
  if (maker !== 'Object') return opaque(`an instance of ${maker}`);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toData(item, inside)]));
}

/** How messages name a key below `owner`. */
export function keyName(owner: string, key: string): string {
  if (!/^[\w$-]+$/.test(key)) return `${owner}[${JSON.stringify(key)}]`;
  return owner ? `${owner}.${key}` : key;
}
