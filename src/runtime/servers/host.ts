// The Node APIs that the Yoga adapter uses. The bundle for browsers and edge workers uses host.edge.ts instead.
import { Source } from 'graphql';
import { readFileSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import { resolve } from 'node:path';
import { decode } from '../../input/decode.js';

export function readSchemaAt(relativePath: string): Source {
  const path = resolve(relativePath);
  try {
    return new Source(decode(readFileSync(path)).text, path);
  } catch (cause) {
    const fix =
      'Run "axolotl build", start the server in the project folder, or set the option schema.file. For a bundle, set "typeDefs" in axolotl.json, and pass its text as schema.file.content.';
    throw new Error(`Cannot read the schema at ${path}. ${fix}`, { cause });
  }
}

export function withServer<T extends object>(result: T, listener: RequestListener): T & { server: Server } {
  return { server: createServer(listener), ...result };
}
