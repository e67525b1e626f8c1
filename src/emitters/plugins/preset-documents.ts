import type { Types } from '@graphql-codegen/plugin-helpers';
import { join, parse } from 'node:path';
import type { PluginOutput } from '../../config/config.js';
import type { Pattern } from '../../input/patterns.js';

/** The output's own patterns as its preset wants them. That is how the client preset leaves its folder out. */
export async function ownPatterns(output: PluginOutput, preset: Types.OutputPreset | undefined): Promise<Pattern[]> {
  const { key, documents } = output;
  if (!preset?.prepareDocuments) return documents;
  const prepared = await preset.prepareDocuments(
    key,
    documents.map(({ text }) => text),
  );
  return prepared
    .flatMap((pointer) => (typeof pointer === 'string' ? pointer : Object.keys(pointer)))
    .flatMap((text): Pattern | Pattern[] => {
      const written = documents.find((pattern) => pattern.text === text);
      // To the CLI, a folder that is left out stands for all that it holds.
      const texts = text === `!${key}` ? [text, `${text.replace(/\/$/, '')}/**`] : [text];
      return written ?? texts.map((one) => ({ text: one, place: output.preset?.place }));
    });
}

/**
 * Those of `paths` that the near-operation-file preset wrote beside another of them. They may hold `gql` tags, and the
 * preset does not leave them out itself. A file that would be its own output is the user's.
 */
export function writtenBeside({ preset }: PluginOutput, paths: readonly string[]): string[] {
  if (!preset?.name.includes('near-operation-file')) return [];
  const { folder, fileName, extension } = preset.config as Record<string, string | undefined>;
  function targetOf(path: string): string {
    const { dir, name } = parse(path);
    return join(dir, folder || '', (fileName || name) + (extension || '.generated.ts'));
  }
  const targets = new Set(paths.map(targetOf));
  return paths.filter((path) => targets.has(path) && targetOf(path) !== path);
}
