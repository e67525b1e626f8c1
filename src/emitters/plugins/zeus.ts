import { TranslateGraphQL } from 'graphql-zeus-core';
import type { ZeusClient } from '../../config/config.js';
import { diagnose, errorMessage, hasErrors, type Diagnostic, type Message } from '../../diagnostics/diagnostic.js';
import { zeusFailed } from '../../diagnostics/messages/generators.js';
import { handWrittenClient } from '../../diagnostics/messages/output.js';
import { relativePath } from '../../input/paths.js';
import { readText } from '../../input/read-text.js';
import { mergeSingleFile } from '../../merger/merge-single-file.js';
import { createBuildCache, type BuildCache } from '../../utils/build-cache.js';
import type { PlannedFile } from '../planned-file.js';
import { emitSupergraph } from '../supergraph.js';
import type { Generated, GeneratorInput } from './generator.js';

function guard(existing: string, path: string): Message | undefined {
  return !existing.trim() || /\bAllTypesProps\b/.test(existing) ? undefined : handWrittenClient(path);
}

/** Zeus copies descriptions into comments as they are, where one could end its comment and go on as code. */
function forZeus(sdl: string): string {
  return sdl.slice(sdl.indexOf('\n')).replaceAll('*/', '* /');
}

function ownSchema(
  root: string,
  { path, namedAt }: NonNullable<ZeusClient['schema']>,
  diagnostics: Diagnostic[],
): string | undefined {
  const file = readText(root, path, diagnostics, namedAt);
  if (!file) return undefined;
  const { supergraph, diagnostics: found } = mergeSingleFile(file);
  found.forEach((diagnostic) => diagnostic.severity === 'error' && diagnostics.push(diagnostic));
  return hasErrors(found) ? undefined : emitSupergraph(supergraph, createBuildCache());
}

export async function planZeus(
  { config, sdl, onProgress }: GeneratorInput,
  cache: BuildCache,
  diagnostics: Diagnostic[],
): Promise<Generated> {
  onProgress('Generating the Zeus client');
  const memo = cache.memo('zeus');
  const files: PlannedFile[] = [];
  for (const { paths, schema, esModule, deno } of config.zeus) {
    const text = schema ? ownSchema(config.root, schema, diagnostics) : sdl;
    if (text === undefined) continue;
    try {
      const client = memo(paths.index, [text, esModule, deno], () =>
        TranslateGraphQL.typescriptSplit({ schema: forZeus(text), env: 'browser', esModule, deno }),
      );
      for (const part of ['index', 'const'] as const)
        files.push({ path: paths[part], text: client[part], description: 'a Zeus client', checkOverwrite: guard });
    } catch (thrown) {
      diagnostics.push(
        diagnose(zeusFailed(errorMessage(thrown)), schema?.namedAt ?? relativePath(config.root, paths.index)),
      );
    }
  }
  return { files, inputs: config.zeus.flatMap(({ schema }) => schema?.path ?? []) };
}
