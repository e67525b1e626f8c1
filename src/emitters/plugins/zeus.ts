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
import type { GeneratorInput, GeneratorPlan } from './generator.js';

function checkOverwrite(existing: string, path: string): Message | undefined {
  return !existing.trim() || /\bAllTypesProps\b/.test(existing) ? undefined : handWrittenClient(path);
}

/** Removes the header line and breaks up each `*` + `/`, because Zeus copies descriptions into comments unescaped. */
function sanitizeSdl(sdl: string): string {
  return sdl.slice(sdl.indexOf('\n')).replaceAll('*/', '* /');
}

type ClientSchema = NonNullable<ZeusClient['schema']>;

function readSchema(root: string, { path, namedAt }: ClientSchema, diagnostics: Diagnostic[]): string | undefined {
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
): Promise<GeneratorPlan> {
  onProgress('Generating the Zeus client');
  const memo = cache.memo('zeus');
  const files: PlannedFile[] = [];
  for (const { paths, schema, esModule, deno } of config.zeus) {
    const text = schema ? readSchema(config.root, schema, diagnostics) : sdl;
    if (text === undefined) continue;
    try {
      const client = memo(paths.index, [text, esModule, deno], () =>
        TranslateGraphQL.typescriptSplit({ schema: sanitizeSdl(text), env: 'browser', esModule, deno }),
      );
      for (const part of ['index', 'const'] as const)
        files.push({ path: paths[part], text: client[part], description: 'a Zeus client', checkOverwrite });
    } catch (thrown) {
      const place = schema?.namedAt ?? relativePath(config.root, paths.index);
      diagnostics.push(diagnose(zeusFailed(errorMessage(thrown)), place));
    }
  }
  return { files, inputs: config.zeus.flatMap(({ schema }) => schema?.path ?? []) };
}
