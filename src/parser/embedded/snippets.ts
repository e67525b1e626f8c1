import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { TextFile } from '../../diagnostics/place.js';
import { extname, resolve } from '../../input/portable-path.js';
import type { PluckConfig, Plucked, Snippet } from './types.js';

const GRAPHQL_EXTENSION = /^\.(graphql|gql)s?$/i;
const CODE_EXTENSION = /^\.([cm]?[jt]sx?|vue|svelte|astro|g[jt]s)$/;

export const isGraphqlFile = (path: string): boolean => GRAPHQL_EXTENSION.test(extname(path));
export const mayHoldDocuments = (path: string): boolean => isGraphqlFile(path) || CODE_EXTENSION.test(extname(path));

/** A cheap test for a GraphQL tag. Files without one are not parsed, so their syntax errors cannot fail a build. */
function mayHaveTag({ path, text }: TextFile, config: PluckConfig): boolean {
  const { globalGqlIdentifierName = [], gqlMagicComment = [], gqlVueBlock = [], modules = [] } = config;
  const escape = (word: string): string => word.replace(/\W/g, '\\$&');
  const anyOf = (...words: (string | string[])[]): string => words.flat().map(escape).join('|');
  if (path.endsWith('.vue') && new RegExp(`<(${anyOf('gql', 'graphql', gqlVueBlock)})[\\s>]`).test(text)) return true;
  if (!text.includes('`')) return false;
  const tags = anyOf('gql', 'graphql', globalGqlIdentifierName, gqlMagicComment);
  // A tag that is imported from one of these packages can have any name.
  const moduleNames = modules.map(({ name }) => name);
  const packages = anyOf('graphql-tag', 'graphql.macro', 'babel-plugin-relay/macro', moduleNames);
  return new RegExp(`(${tags})(\\s*([\`(<*]|/\\*)|\\s+as\\b)|${packages}|\`\\s*#graphql`, 'i').test(text);
}

/** @param absolute the file's absolute path, from which the Vue, Svelte, Astro or Glimmer compiler is resolved */
export async function pluckFile(file: TextFile, config: PluckConfig, absolute: string): Promise<Plucked | Diagnostic> {
  if (isGraphqlFile(file.path))
    return { snippets: [{ text: file.text, toFileOffset: (offset) => offset }], skipped: [] };
  if (!mayHaveTag(file, config)) return { snippets: [], skipped: [] };
  const { pluck } = await import('./pluck.js');
  return pluck(file, config, absolute);
}

/** Returns a file's tagged GraphQL. If it has none, returns its `#graphql` strings, which often hold a schema. */
export async function findSchemaSnippets(
  file: TextFile,
  pluckConfig: PluckConfig = {},
  absolute: string = resolve(file.path),
): Promise<Snippet[] | Diagnostic> {
  const plucked = await pluckFile(file, pluckConfig, absolute);
  if ('code' in plucked) return plucked;
  return plucked.snippets.length > 0 ? plucked.snippets : plucked.skipped;
}
