import { parse } from 'jsonc-parser';
import { tryReadText } from '../input/read-text.js';

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Returns the strings in a setting whose value is a string or an array. */
export function stringsOf(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

/** Parses as much of a package.json or tsconfig.json as possible. Syntax errors are left for `tsc` to report. */
export function parseJsonObject(text: string): JsonObject {
  try {
    const value: unknown = parse(text, [], { allowTrailingComma: true });
    return isObject(value) ? value : {};
  } catch {
    return {};
  }
}

/** Returns undefined if the file does not exist. */
export function tryReadJson(path: string): JsonObject | undefined {
  const text = tryReadText(path);
  return text === undefined ? undefined : parseJsonObject(text);
}
