import { readFileSync } from 'node:fs';
import { parseSync, type Node } from 'oxc-parser';
import { BUILT_IN_TYPES, TYPESCRIPT_KEYWORDS } from '../config/built-in-types.js';
import type { ImportedType, LocatedTypeReference, NameInType } from '../config/config.js';
import { resolveSourceFile } from '../config/type-reference.js';
import { diagnose, type Diagnostic } from '../diagnostics/diagnostic.js';
import { badTypeText } from '../diagnostics/messages/config.js';
import { parseSourceFile, walk } from './source-file.js';

const ALIAS_PREFIX = 'type T = ';
/** Replaces the imported name while parsing, because that name may be the keyword `default`. */
const PLACEHOLDER_NAME = 'A';

/** Prevents a stack overflow in the native parser. The depth check in `parseSourceFile` does not count `<`. */
const MAX_ANGLE_BRACKETS = 1000;

/** Detects syntax that oxc accepts but TypeScript rejects: a JSDoc type such as `A?`, or a keyword as a type name. */
function isInvalidTypeSyntax(node: Node): boolean {
  if (node.type !== 'TSTypeReference') return node.type.startsWith('TSJSDoc');
  let name: Node = node.typeName;
  while (name.type === 'TSQualifiedName') name = name.left;
  return name.type === 'Identifier' && TYPESCRIPT_KEYWORDS.has(name.name);
}

function parseType(text: string): Node[] | undefined {
  if (text.split('<').length > MAX_ANGLE_BRACKETS) return undefined;
  const { body } = parseSourceFile({ path: 'type.ts', text: `${ALIAS_PREFIX}${text};` }, 'type.ts');
  let isType = body.length === 1;
  walk(body, (node) => void (isType &&= !isInvalidTypeSyntax(node)));
  return isType ? body : undefined;
}

/** Returns the names used in the type arguments of `A<…>`, except those declared there, like `K` in `[K in Keys]`. */
function namesInArguments(body: readonly Node[]): NameInType[] {
  const declared = new Set<string>();
  const names: NameInType[] = [];
  const suffixStart = ALIAS_PREFIX.length + PLACEHOLDER_NAME.length;
  let argumentsEnd = 0;

  function addName(node: Node): void {
    if (node.type === 'TSQualifiedName') addName(node.left);
    else if (node.type === 'Identifier' && node.start < argumentsEnd)
      names.push({ name: node.name, start: node.start - suffixStart, end: node.end - suffixStart });
  }

  walk(body, (node) => {
    if (node.type === 'TSTypeReference' && node.start === ALIAS_PREFIX.length) argumentsEnd = node.end;
    else if (node.type === 'TSTypeReference') addName(node.typeName);
    else if (node.type === 'TSTypeQuery') addName(node.exprName);
    else if (node.type === 'TSTypeParameter') declared.add(node.name.name);
    else if (node.type === 'TSMappedType') declared.add(node.key.name);
  });
  return names.filter(({ name }) => !declared.has(name) && !BUILT_IN_TYPES.has(name)).sort((a, b) => a.start - b.start);
}

/** Returns the export names of the referenced file, or undefined if that file alone does not determine them. */
function exportsOf(reference: ImportedType): Set<string> | undefined {
  const path = reference.isFile ? resolveSourceFile(reference.from) : undefined;
  if (!path) return undefined;
  let text: string;
  try {
    text = readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
  if (parseSourceFile({ path, text }, path).error) return undefined;
  const { module } = parseSync(path, text);
  const names = module.staticExports.flatMap(({ entries }) =>
    entries.map(({ exportName: { kind, name } }) => name ?? (String(kind) === 'Default' ? 'default' : '*')),
  );
  return names.includes(reference.name) && !names.includes('*') ? new Set(names) : undefined;
}

/** Reports each type in the config that is not valid TypeScript, and sets `argumentImports` on the imported types. */
export function parseTypes(types: readonly LocatedTypeReference[], diagnostics: Diagnostic[]): void {
  for (const { type, text, place } of types) {
    const body = parseType(type.kind === 'inline' ? type.text : PLACEHOLDER_NAME + type.suffix);
    if (!body) diagnostics.push(diagnose(badTypeText(text), place));
    else if (type.kind === 'import') {
      const names = namesInArguments(body);
      // A name that the file definitely does not export is assumed to be a global type of the project.
      const exported = names.length > 0 ? exportsOf(type) : undefined;
      type.argumentImports = names.filter(({ name }) => exported?.has(name) ?? true);
    }
  }
}
