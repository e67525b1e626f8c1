import type { Node, TemplateLiteral } from 'oxc-parser';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { placeAt, type TextFile } from '../diagnostics/place.js';
import { parseCode, unwrap, walk, writtenName } from './code-file.js';
import type { Snippet } from './snippets.js';

const TAGS = ['gql', 'graphql'];
const TAG_PACKAGE = /^graphql-tag(\.macro)?$/;
const BACKTICK = '\\`';

/** The usual names, and those that imports give to them. */
function tagNames(body: readonly Node[]): Set<string> {
  const imported = body.flatMap((node) => {
    if (node.type !== 'ImportDeclaration') return [];
    return node.specifiers.filter((specifier) =>
      specifier.type === 'ImportSpecifier'
        ? TAGS.includes(writtenName(specifier.imported)!) && node.source.value !== 'graphql'
        : TAG_PACKAGE.test(node.source.value),
    );
  });
  return new Set([...TAGS, ...imported.map(({ local }) => local.name)]);
}

/** Leaves out each `${…}`: what it stands for is a fragment, which is found where it is defined. */
function snippetOf({ quasis, expressions, start }: TemplateLiteral, code: string): Snippet {
  const stretches: { inText: number; inFile: number }[] = [];
  let text = '';
  for (const [index, { value }] of quasis.entries()) {
    let inFile = index === 0 ? start + 1 : code.indexOf('}', expressions[index - 1].end) + 1;
    for (const [position, part] of value.raw.split(BACKTICK).entries()) {
      if (position > 0) text += '`';
      stretches.push({ inText: text.length, inFile });
      text += part;
      inFile += part.length + BACKTICK.length;
    }
  }
  function toFile(offset: number): number {
    const { inText, inFile } = stretches.findLast((stretch) => stretch.inText <= offset)!;
    return inFile + offset - inText;
  }
  return { text, toFile };
}

/**
 * The templates after `gql` or `graphql`, in a call of either, or after a comment that says only `GraphQL`.
 * @param code the file's code, at the offsets that it has in the file
 * @param name a file name whose extension says which language that is
 */
export function pluck(file: TextFile, code: string, name: string): Snippet[] | Diagnostic {
  const { body, comments, error } = parseCode({ path: file.path, text: code }, name);
  if (error) {
    const { line, column } = error.place!;
    const offset = code.split('\n', line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
    return { ...error, place: placeAt(file, offset) };
  }

  const tags = tagNames(body);
  const isTag = (node: Node): boolean => node.type === 'Identifier' && tags.has(node.name);
  const magic = comments().filter(({ value }) => value.trim().toLowerCase() === 'graphql');
  const wanted = new Set(magic.map(({ end }) => end + code.slice(end).search(/\S/)));
  const snippets: Snippet[] = [];
  walk(body, (node) => {
    if (node.type === 'TaggedTemplateExpression' && isTag(node.tag)) wanted.add(node.quasi.start);
    if (node.type === 'CallExpression' && isTag(node.callee) && node.arguments[0])
      wanted.add(unwrap(node.arguments[0]).start);
    if (node.type === 'TemplateLiteral' && wanted.has(node.start)) snippets.push(snippetOf(node, code));
  });
  return snippets;
}
