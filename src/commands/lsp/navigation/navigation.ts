import type { CompletionItem, TextDocumentPositionParams } from 'vscode-languageserver';
import { loadConfig } from '../../../config/load.js';
import { outputPaths } from '../../../config/config.js';
import { findFiles } from '../../../input/find-files.js';
import { tryReadText } from '../../../input/read-text.js';
import { findSchemaSnippets, isGraphqlFile } from '../../../parser/embedded/snippets.js';
import type { ResolverModel } from '../../../resolvers/model/model.js';
import type { CompiledSchema } from '../../build/build.js';
import { inspectCode } from '../../inspect/inspect-code.js';
import { indexNames, type IndexedFile } from '../../references/references.js';
import type { Feature } from '../feature.js';
import { offsetAt } from '../positions.js';
import type { ProjectState } from '../project.js';
import type { RequestFile } from '../workspace.js';
import { complete } from './completion.js';
import { describe } from './hover.js';
import { coordinateAt, findLocations, findResolvers, findSymbols, resolverKeyAt } from './locations.js';

/** The name under the cursor, and what is needed to answer a request about it. */
interface Target {
  coordinate: string;
  compiled: CompiledSchema;
  files: IndexedFile[];
  readModel(): Promise<ResolverModel | undefined>;
}

async function findTarget({ compiled, cache }: ProjectState, path: string, at: number): Promise<Target | undefined> {
  if (!compiled) return undefined;
  async function readModel(): Promise<ResolverModel | undefined> {
    let model: ResolverModel | undefined;
    await inspectCode(compiled!, { isCodegenProject: false, onModel: (read) => (model = read) }, cache, []);
    return model;
  }
  const files = await indexNames(compiled, cache);
  const file = files.find((each) => each.path === path);
  const inGraphql = file && coordinateAt(file, at);
  const model = inGraphql || isGraphqlFile(path) ? undefined : await readModel();
  const coordinate = inGraphql ?? (model && resolverKeyAt(model, path, at));
  return coordinate ? { coordinate, compiled, files, readModel } : undefined;
}

/** Reads the schema files without parsing them, so it also works in a project that has never compiled. */
async function readSchemaTexts(root: string): Promise<string[]> {
  const config = loadConfig({ cwd: root, needsConfig: true }, []);
  const texts: string[] = [];
  for (const { sources } of config?.modules ?? []) {
    for (const { path } of await findFiles(root, sources, outputPaths(config!), [], true))
      if (isGraphqlFile(path)) texts.push(tryReadText(path) ?? '');
  }
  return texts;
}

async function completeAt(state: ProjectState, file: RequestFile, at: number): Promise<CompletionItem[]> {
  const snippets = await findSchemaSnippets(file, state.compiled?.config.pluckConfig, file.path);
  for (const { text, toFileOffset } of Array.isArray(snippets) ? snippets : []) {
    if (at < toFileOffset(0) || at > toFileOffset(text.length)) continue;
    let offset = 0;
    while (offset < text.length && toFileOffset(offset) < at) offset++;
    const texts = state.isCurrent ? [] : await readSchemaTexts(state.root);
    return complete(text, offset, texts, state.compiled?.supergraph);
  }
  return [];
}

export const navigation: Feature = ({ connection, workspace }) => {
  function withTarget<Result>(
    { textDocument, position }: TextDocumentPositionParams,
    answer: (target: Target) => Result | Promise<Result>,
  ): Promise<Result | null> {
    return workspace.withProject(textDocument.uri, async (state, { path, text }) => {
      const target = await findTarget(state, path, offsetAt(path, text, position));
      return target ? answer(target) : null;
    });
  }

  connection.onDefinition((params) =>
    withTarget(params, ({ files, coordinate }) => findLocations(files, coordinate, 'declaration')),
  );
  connection.onReferences((params) =>
    withTarget(params, ({ files, coordinate }) =>
      findLocations(files, coordinate, params.context?.includeDeclaration ? undefined : 'use'),
    ),
  );
  connection.onImplementation((params) =>
    withTarget(params, async ({ compiled, coordinate, readModel }) => {
      const model = await readModel();
      return model ? findResolvers(compiled, model, coordinate) : [];
    }),
  );
  connection.onHover((params) =>
    withTarget(params, async ({ compiled, coordinate, readModel }) => {
      const value = describe(compiled, coordinate, coordinate.includes('.') ? await readModel() : undefined);
      return value ? { contents: { kind: 'markdown' as const, value } } : null;
    }),
  );
  connection.onCompletion(({ textDocument, position }) =>
    workspace.withProject(textDocument.uri, (state, file) =>
      completeAt(state, file, offsetAt(file.path, file.text, position)),
    ),
  );
  connection.onDocumentSymbol(({ textDocument }) =>
    workspace.withProject(textDocument.uri, async ({ compiled, cache }, { path }) => {
      if (!compiled) return [];
      return findSymbols(
        compiled,
        (await indexNames(compiled, cache)).filter((file) => file.path === path),
      );
    }),
  );
  connection.onWorkspaceSymbol(async ({ query }) => {
    const symbols = await workspace.withEachProject(async ({ compiled, cache }) =>
      compiled ? findSymbols(compiled, await indexNames(compiled, cache), query) : [],
    );
    return symbols.flat();
  });
  return {
    definitionProvider: true,
    referencesProvider: true,
    implementationProvider: true,
    hoverProvider: true,
    completionProvider: { triggerCharacters: ['@'] },
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
  };
};
