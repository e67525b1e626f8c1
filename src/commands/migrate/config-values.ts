export type ConfigObject = Record<string, unknown>;

const NON_JSON_KEY = '\0opaque';

/** Returns a placeholder for a value that JSON cannot represent. `kind` describes the value, as in "a function". */
export function nonJsonPlaceholder(kind: string): ConfigObject {
  return { [NON_JSON_KEY]: kind };
}

/** Returns the description stored in a `nonJsonPlaceholder`, or undefined for any other value. */
export function nonJsonKind(value: unknown): string | undefined {
  return (value as Record<string, string> | null | undefined)?.[NON_JSON_KEY];
}

export function isConfigObject(value: unknown): value is ConfigObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !nonJsonKind(value);
}

export function isUnset(value: unknown): boolean {
  return value === undefined || value === null || nonJsonKind(value) === 'undefined';
}

export function toArray(value: unknown): unknown[] {
  return Array.isArray(value) ? value : isUnset(value) ? [] : [value];
}

/** Returns a deep copy in which each value that JSON cannot represent is a `nonJsonPlaceholder`. */
export function toJsonSafe(value: unknown, parents: readonly unknown[] = []): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : nonJsonPlaceholder(String(value));
  if (typeof value !== 'object') return nonJsonPlaceholder(value === undefined ? 'undefined' : `a ${typeof value}`);
  if (parents.includes(value)) return nonJsonPlaceholder('a circular reference');
  const ancestors = [...parents, value];
  if (Array.isArray(value)) return Array.from(value, (item) => toJsonSafe(item, ancestors));
  const className = (Object.getPrototypeOf(value) as object | null)?.constructor?.name ?? 'Object';
  if (className !== 'Object') return nonJsonPlaceholder(`an instance of ${className}`);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toJsonSafe(item, ancestors)]));
}

/** Formats a key's path for messages, such as `config.scalars` or `generates["out.ts"]`. */
export function keyPath(owner: string, key: string): string {
  if (!/^[\w$-]+$/.test(key)) return `${owner}[${JSON.stringify(key)}]`;
  return owner ? `${owner}.${key}` : key;
}
