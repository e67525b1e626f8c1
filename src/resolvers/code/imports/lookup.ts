import { dirname, join, sep } from 'node:path';
import { parse } from 'jsonc-parser';
import { peekText } from '../../../input/read-text.js';

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The strings of a setting that holds one or a list. */
export function stringsOf(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

/** As much as can be read of a settings file. Its faults are for the compiler to report. */
export function peekJson(path: string): JsonObject | undefined {
  const text = peekText(path);
  if (text === undefined) return undefined;
  try {
    const value: unknown = parse(text, [], { allowTrailingComma: true });
    return isObject(value) ? value : {};
  } catch {
    return {};
  }
}

/** The folder itself, then each one above it. */
export function foldersUp(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUp(dirname(folder))];
}

export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** The same place under another folder. A path outside `from` stays as it is. */
export function moved(path: string, from: string, to: string): string {
  return isWithin(from, path) ? join(to, path.slice(from.length)) : path;
}
