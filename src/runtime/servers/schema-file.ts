import { Source } from 'graphql';
import { readSchemaAt } from './host.js';

export type SchemaFile = { path: string } | { content: string };

export function readSchema(file: SchemaFile): Source {
  return 'content' in file ? new Source(file.content) : readSchemaAt(file.path);
}
