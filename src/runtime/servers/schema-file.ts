import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Source } from 'graphql';
import { decode } from '../../input/decode.js';

export type SchemaFile = { path: string } | { content: string };

export function readSchema(file: SchemaFile): Source {
  if ('content' in file) return new Source(file.content);
  const path = resolve(file.path);
  try {
    return new Source(decode(readFileSync(path)).text, path);
  } catch (cause) {
    const fix = 'Run "axolotl build", start the server in the project folder, or set the option schema.file.';
    throw new Error(`Cannot read the schema at ${path}. ${fix}`, { cause });
  }
}
