import type { Node } from 'oxc-parser';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { placeAt, type TextFile } from '../../diagnostics/place.js';
import { parseSourceFile, unwrap, walk, writtenName } from '../../typescript/source-file.js';
import type { Part, PluckConfig } from './template-literals.js';

const TAGS = ['gql', 'graphql'];
const TAG_PACKAGE = /^graphql-tag(\.macro)?$/;

function importedTags(body: readonly Node[]): string[] {
  const imported = body.flatMap((node) => {
    if (node.type !== 'ImportDeclaration') return [];
    return node.specifiers.filter((specifier) =>
      specifier.type === 'ImportSpecifier'
        ? TAGS.includes(writtenName(specifier.imported)!) && node.source.value !== 'graphql'
        : TAG_PACKAGE.test(node.source.value),
    );
  });
  return imported.map(({ local }) => local.name);
}

/**
 * Finds marked templates where graphql-tag-pluck does not: in syntax that its Babel settings refuse, such as
 * `accessor`, under a cast other than `as const`, and after a tag renamed in an import from the user's own module.
 * @param name a file name whose extension says which language `code` is
 */
export function pluckMore(file: TextFile, code: string, name: string, config: PluckConfig): Part[][] | Diagnostic {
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
  const wanted = new Set(magic.map(({ end }) => end + code.slice(end).search(/\S/)));
  const templates: Part[][] = [];
  walk(body, (node) => {
    if (node.type === 'TaggedTemplateExpression' && isTag(node.tag)) wanted.add(node.quasi.start);
    if (node.type === 'CallExpression' && isTag(node.callee) && node.arguments[0])
      wanted.add(unwrap(node.arguments[0]).start);
    if (node.type !== 'TemplateLiteral' || !wanted.has(node.start)) return;
    templates.push(
      node.quasis.map(({ value: { raw } }, index) => ({
        raw,
        start: (index === 0 ? node.start : code.indexOf('}', node.expressions[index - 1].end)) + 1,
      })),
    );
  });
  return templates;
}
