// The server preset differs from other presets in one way: it reads and edits files that belong to the user.
import type { PluginOutput } from '../../config/config.js';
import { diagnose } from '../../diagnostics/diagnostic.js';
import { presetCannotDecode } from '../../diagnostics/messages/generators.js';
import { normalizeLineEndings } from '../../input/decode.js';
import { relativePath } from '../../input/paths.js';
import { basename, join, parse, resolve } from '../../input/portable-path.js';
import { tryReadText } from '../../input/read-text.js';
import type { OutputJob } from './job.js';
import type { SchemaSource } from './plugin-schema.js';
import type { GeneratedFile, PluginResult } from './run-plugins.js';

interface ServerPresetConfig {
  resolverTypesPath?: string;
  typeDefsFilePath?: string | boolean;
  mergeSchema?: string | boolean | { path: string };
  mappersRelativeTargetDir?: string;
  mappersFileExtension?: string;
}

const MAIN_FILE_HEADER = '/* This file was automatically generated.';
/** The preset reads every file as UTF-8. These characters show that a file has another encoding. */
const MISREAD_CHARACTER = /[\0\ufffd]/;

export function isServerPreset({ preset }: PluginOutput): boolean {
  return preset?.name.includes('gcg-typescript-resolver-files') ?? false;
}

/** Returns the paths at which the preset looks for mappers: one for each schema file. They need not exist. */
export function mapperPaths({ output, schema }: OutputJob): string[] {
  const config = output.preset!.config as ServerPresetConfig;
  return (schema.extensions.extendedSources as SchemaSource[]).map(({ location }) => {
    const { dir, name } = parse(location);
    return join(dir, config.mappersRelativeTargetDir || '', name + (config.mappersFileExtension || '.mappers.ts'));
  });
}

/** True for every file but those that the preset writes from scratch: types, type definitions, schema, resolver map. */
function isResolverFile({ filename, text }: GeneratedFile, config: ServerPresetConfig): boolean {
  const { resolverTypesPath, typeDefsFilePath, mergeSchema } = config;
  const generated = [
    resolverTypesPath || 'types.generated.ts',
    typeof typeDefsFilePath === 'string' ? typeDefsFilePath : 'typeDefs.generated.ts',
    typeof mergeSchema === 'string' ? mergeSchema : (typeof mergeSchema === 'object' && mergeSchema.path) || '',
    'schema.generated.graphqls',
  ];
  return !text.startsWith(MAIN_FILE_HEADER) && !generated.some((path) => basename(path) === basename(filename));
}

/** The preset drops the comments at the top of a file that it edits, such as a licence. This puts them back. */
function restoreLeadingComments(edited: string, original: string): string {
  const count = (text: string, comment: string): number => text.split(comment).length;
  const comments = [...original.matchAll(/\s*(\/\/.*|\/\*[^]*?\*\/)\s*/gy)];
  const lastLost = comments.findLast(([, comment]) => count(edited, comment) < count(original, comment));
  return lastLost ? original.slice(0, lastLost.index + lastLost[0].length) + edited : edited;
}

/**
 * Runs the server preset, and sets `basedOn` for each resolver file that it creates or edits.
 *
 * `basedOn` must be read before the preset reads the file, or a save between the two would be overwritten. But only a
 * run tells which files the preset edits. So after a run that edits a file, this reads the file and runs it again.
 */
export async function runServerPreset(
  root: string,
  { preset }: PluginOutput,
  run: () => Promise<PluginResult>,
): Promise<PluginResult> {
  const textsBeforeRun = new Map<string, string>();
  for (;;) {
    const result = await run();
    if ('failures' in result) return result;
    const knownBefore = textsBeforeRun.size;
    const files = result.files.map((file): GeneratedFile => {
      if (!isResolverFile(file, preset!.config as ServerPresetConfig)) return file;
      const path = resolve(root, file.filename);
      const basedOn = textsBeforeRun.get(path) ?? tryReadText(path);
      if (basedOn === undefined) return { ...file, basedOn: null };
      const text = restoreLeadingComments(normalizeLineEndings(file.text), basedOn);
      if (text !== basedOn) textsBeforeRun.set(path, basedOn);
      return { ...file, text, basedOn };
    });
    if (textsBeforeRun.size > knownBefore) continue;

    const failures = files
      .filter(({ text, basedOn }) => basedOn && MISREAD_CHARACTER.test(text) && !MISREAD_CHARACTER.test(basedOn))
      .map(({ filename }) => relativePath(root, resolve(root, filename)))
      .map((path) => diagnose(presetCannotDecode(path), path));
    return failures.length > 0 ? { failures } : { ...result, files };
  }
}
