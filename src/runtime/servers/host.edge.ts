// Replaces host.ts in the bundle for browsers and edge workers, which cannot read files or listen on ports.

export function readSchemaAt(path: string): never {
  throw new Error(
    `Cannot read the schema at ${path}: a browser or an edge worker has no file system. ` +
      'Set "typeDefs" in axolotl.json to a path such as "src/type-defs.ts", run "axolotl build", ' +
      'and pass its export to the adapter: { schema: { file: { content: typeDefs } } }.',
  );
}

export function withServer<Result extends object>(result: Result): Result {
  return result;
}
