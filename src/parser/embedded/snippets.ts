import { extname, resolve } from 'node:path';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { TextFile } from '../../diagnostics/place.js';
import type { PluckConfig, Plucked, Snippet } from './template-literals.js';

const GRAPHQL = /^\.(graphql|gql)s?$/i;
const CODE = /^\.([cm]?[jt]sx?|vue|svelte|astro|g[jt]s)$/;

export const isGraphqlFile = (path: string): boolean => GRAPHQL.test(extname(path));
export const mayHoldDocuments = (path: string): boolean => isGraphqlFile(path) || CODE.test(extname(path));

/** Most source files have no tag. They are not parsed, so a half-typed line in one holds up no build. */
function mayHaveTag({ path, text }: TextFile, config: PluckConfig): boolean {
  const { globalGqlIdentifierName = [], gqlMagicComment = [], gqlVueBlock = [], modules = [] } = config;
  const anyOf = (...words: (string | string[])[]): string =>
    words
      .flat()
      .map((word) => word.replace(/\W/g, '\\$&'))
      .join('|');
  if (path.endsWith('.vue') && new RegExp(`<(${anyOf('gql', 'graphql', gqlVueBlock)})[\\s>]`).test(text)) return true;
  if (!text.includes('`')) return false;
  const tags = anyOf('gql', 'graphql', globalGqlIdentifierName, gqlMagicComment);
  // An import from one of these may give the tag any name.
  const packages = anyOf(
    ['graphql-tag', 'graphql.macro', 'babel-plugin-relay/macro'],
    modules.map(({ name }) => name),
  );
  return new RegExp(`(${tags})(\\s*([\`(<*]|/\\*)|\\s+as\\b)|${packages}|\`\\s*#graphql`, 'i').test(text);
}

/** @param absolute where the file is, to find the project's compiler for its kind */
export async function pluckFile(file: TextFile, config: PluckConfig, absolute: string): Promise<Plucked | Diagnostic> {
  if (isGraphqlFile(file.path)) return { snippets: [{ text: file.text, toFile: (offset) => offset }], skipped: [] };
  if (!mayHaveTag(file, config)) return { snippets: [], skipped: [] };
  const { pluck } = await import('./pluck.js');
  return pluck(file, config, absolute);
}

/** The marked GraphQL of a file or, if it has none, its `#graphql` strings, in which servers often keep a schema. */
export async function snippetsOf(
  file: TextFile,
  pluckConfig: PluckConfig = {},
  absolute: string = resolve(file.path),
): Promise<Snippet[] | Diagnostic> {
  const plucked = await pluckFile(file, pluckConfig, absolute);
  if ('code' in plucked) return plucked;
  return plucked.snippets.length > 0 ? plucked.snippets : plucked.skipped;
}
