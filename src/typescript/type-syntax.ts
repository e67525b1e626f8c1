import { readFileSync } from 'node:fs';
import { parseSync, type Node } from 'oxc-parser';
import { BUILT_IN_TYPES, TYPESCRIPT_KEYWORDS } from '../config/built-in-types.js';
import type { ImportedType, NameInType, WrittenType } from '../config/config.js';
import { sourceFileOf } from '../config/type-reference.js';
import { diagnose, type Diagnostic } from '../diagnostics/diagnostic.js';
import { badTypeText } from '../diagnostics/messages/config.js';
import { parseSourceFile, walk } from './source-file.js';

const BEFORE = 'type T = ';
/** Stands in for the imported name, which may be `default`. */
const HEAD = 'A';

/** The parser is native code, and `parseCode` does not count these brackets when it guards its stack. */
const MAX_ANGLE_BRACKETS = 1000;

/** The parser lets through `A?`, which only a JSDoc comment may hold, and a keyword in place of a name. */
function isOnlyTolerated(node: Node): boolean {
  if (node.type !== 'TSTypeReference') return node.type.startsWith('TSJSDoc');
  let name: Node = node.typeName;
  while (name.type === 'TSQualifiedName') name = name.left;
  return name.type === 'Identifier' && TYPESCRIPT_KEYWORDS.has(name.name);
}

function parseType(text: string): Node[] | undefined {
  if (text.split('<').length > MAX_ANGLE_BRACKETS) return undefined;
  const { body } = parseSourceFile({ path: 'type.ts', text: `${BEFORE}${text};` }, 'type.ts');
  let isType = body.length === 1;
  walk(body, (node) => void (isType &&= !isOnlyTolerated(node)));
  return isType ? body : undefined;
}

/** The names in the head's type arguments, but for those that the text itself declares, as `[K in Keys]` does. */
function namesInArguments(body: readonly Node[]): NameInType[] {
  const declared = new Set<string>();
  const names: NameInType[] = [];
  const suffixStart = BEFORE.length + HEAD.length;
  let argumentsEnd = 0;

  function use(node: Node): void {
    if (node.type === 'TSQualifiedName') use(node.left);
    else if (node.type === 'Identifier' && node.start < argumentsEnd)
      names.push({ name: node.name, start: node.start - suffixStart, end: node.end - suffixStart });
  }

  walk(body, (node) => {
    if (node.type === 'TSTypeReference' && node.start === BEFORE.length) argumentsEnd = node.end;
    else if (node.type === 'TSTypeReference') use(node.typeName);
    else if (node.type === 'TSTypeQuery') use(node.exprName);
    else if (node.type === 'TSTypeParameter') declared.add(node.name.name);
    else if (node.type === 'TSMappedType') declared.add(node.key.name);
  });
  return names.filter(({ name }) => !declared.has(name) && !BUILT_IN_TYPES.has(name)).sort((a, b) => a.start - b.start);
}

/** All that the reference's file exports. Nothing comes back if that cannot be told from the file alone. */
function exportsOf(reference: ImportedType): Set<string> | undefined {
  const path = reference.isFile ? sourceFileOf(reference.from) : undefined;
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

/** Refuses each reference that is no type, and fills in the `siblings` of the others. */
export function parseTypes(types: readonly WrittenType[], diagnostics: Diagnostic[]): void {
  for (const { type, text, place } of types) {
    const body = parseType(type.kind === 'inline' ? type.text : HEAD + type.suffix);
    if (!body) diagnostics.push(diagnose(badTypeText(text), place));
    else if (type.kind === 'import') {
      const names = namesInArguments(body);
      // What the file certainly lacks is a global that the project declares.
      const exported = names.length > 0 ? exportsOf(type) : undefined;
      type.siblings = names.filter(({ name }) => exported?.has(name) ?? true);
    }
  }
}
