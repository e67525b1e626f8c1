// Takes the place of host.ts in browsers and edge workers, which have no files and no ports.

export function readSchemaAt(path: string): never {
  throw new Error(
    `Cannot read the schema at ${path}: a browser or an edge worker has no files. ` +
      'Set "typeDefs" in axolotl.json to a path such as "src/type-defs.ts", run "axolotl build", ' +
      'and give the adapter what that file exports: { schema: { file: { content: typeDefs } } }.',
  );
}

export function withServer<Result extends object>(result: Result): Result {
  return result;
}
