import type { Node } from 'oxc-parser';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { placeAt, type TextFile } from '../../diagnostics/place.js';
import { parseSourceFile, staticName, unwrap, walk } from '../../typescript/source-file.js';
import type { PluckConfig, Quasi } from './types.js';

const TAGS = ['gql', 'graphql'];
const TAG_PACKAGE = /^graphql-tag(\.macro)?$/;

function importedTags(body: readonly Node[]): string[] {
  const imported = body.flatMap((node) => {
    if (node.type !== 'ImportDeclaration') return [];
    return node.specifiers.filter((specifier) =>
      specifier.type === 'ImportSpecifier'
        ? TAGS.includes(staticName(specifier.imported)!) && node.source.value !== 'graphql'
        : TAG_PACKAGE.test(node.source.value),
    );
  });
  return imported.map(({ local }) => local.name);
}

/**
 * Finds GraphQL templates that graphql-tag-pluck misses: in syntax that its Babel settings reject (`accessor`), inside
 * a cast other than `as const`, or with a tag that is renamed on import from the user's own module.
 * @param name a file name whose extension gives the language of `code`
 */
export function pluckWithOxc(file: TextFile, code: string, name: string, config: PluckConfig): Quasi[][] | Diagnostic {
  const { body, comments, error } = parseSourceFile({ path: file.path, text: code }, name);
  if (error) {
    const { line, column } = error.place!;
    const offset = code.split('\n', line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
    return { ...error, place: placeAt(file, offset) };
  }

  const { globalGqlIdentifierName: globals, modules, gqlMagicComment = 'graphql' } = config;
  const tags = new Set([globals ?? TAGS, globals || modules ? [] : importedTags(body)].flat());
  const isTag = (node: Node): boolean => node.type === 'Identifier' && tags.has(node.name);
  const magic = comments().filter(({ value }) => value.trim().toLowerCase() === gqlMagicComment.toLowerCase());
  const templateStarts = new Set(magic.map(({ end }) => end + code.slice(end).search(/\S/)));
  const templates: Quasi[][] = [];
  walk(body, (node) => {
    if (node.type === 'TaggedTemplateExpression' && isTag(node.tag)) templateStarts.add(node.quasi.start);
    if (node.type === 'CallExpression' && isTag(node.callee) && node.arguments[0])
      templateStarts.add(unwrap(node.arguments[0]).start);
    if (node.type !== 'TemplateLiteral' || !templateStarts.has(node.start)) return;
    templates.push(
      node.quasis.map(({ value: { raw } }, index) => ({
        raw,
        start: (index === 0 ? node.start : code.indexOf('}', node.expressions[index - 1].end)) + 1,
      })),
    );
  });
  return templates;
}
