import { parse } from 'jsonc-parser';
import { tryReadText } from '../input/read-text.js';

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The strings of a setting that holds one or a list. */
export function stringsOf(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

/** Reads as much of a package.json or tsconfig.json as it can. Reporting syntax errors is left to the compiler. */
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
