// Renames what is not a resolver key: type names in strings, names of generated types, and the text of stubs.
import type { Node } from 'oxc-parser';
import { memberPath, staticName, unwrap, walk, type SourceFile } from '../../typescript/source-file.js';
import type { Edits } from './edits.js';
import type { ProjectCode } from './read-code.js';
import { renamedCoordinate, type Renaming } from './renaming.js';
import { replaceName } from './resolver-keys.js';
import { allResolvers } from '../../resolvers/analysis/resolver-map.js';

/** Returns the expressions that `node` may evaluate to, such as both branches of `a ? b : c`. */
function outcomesOf(node: Node): Node[] {
  if (node.type === 'TSAsExpression') return [node.expression, node.typeAnnotation].flatMap(outcomesOf);
  const inner = unwrap(node);
  if (inner.type === 'ConditionalExpression') return [inner.consequent, inner.alternate].flatMap(outcomesOf);
  if (inner.type === 'LogicalExpression') return [inner.left, inner.right].flatMap(outcomesOf);
  if (inner.type === 'TSUnionType') return inner.types.flatMap(outcomesOf);
  return inner.type === 'TSLiteralType' ? [inner.literal] : [inner];
}

function returnedBy(body: Node): Node[] {
  if (body.type !== 'BlockStatement') return [body];
  const returned: Node[] = [];
  walk(body.body, (node) => {
    if (node.type === 'ReturnStatement' && node.argument) returned.push(node.argument);
    return !node.type.includes('Function');
  });
  return returned;
}

function isTypename(node: Node): boolean {
  const { root, keys } = memberPath(node);
  return (keys.length > 0 ? keys.at(-1) : staticName(root)) === '__typename';
}

/** Returns the expressions and types that `node` gives to a `__typename`, or compares with one. */
function typenamesIn(node: Node): Node[] {
  switch (node.type) {
    case 'Property':
    case 'PropertyDefinition':
      return isTypename(node.key) && node.value ? [node.value] : [];
    case 'TSPropertySignature':
      return isTypename(node.key) && node.typeAnnotation ? [node.typeAnnotation.typeAnnotation] : [];
    case 'AssignmentExpression':
    case 'BinaryExpression':
      return isTypename(node.left) ? [node.right] : isTypename(node.right) ? [node.left] : [];
    case 'SwitchStatement':
      return isTypename(node.discriminant) ? node.cases.flatMap(({ test }) => test ?? []) : [];
    default:
      return [];
  }
}

/** Returns the text of a string literal, or of a template without placeholders. */
export function stringOf(node: Node): string | undefined {
  if (node.type === 'TemplateLiteral') return node.expressions.length === 0 ? node.quasis[0].value.raw : undefined;
  return node.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** Returns each expression that a `__resolveType` may return. */
export function resolvedTypeNames({ model }: ProjectCode): { type: string; file: SourceFile; node: Node }[] {
  const resolvers = [...allResolvers(model.served), ...[...model.files.values()].flatMap((file) => file.definitions)];
  return resolvers
    .filter(({ field }) => field === '__resolveType')
    .flatMap(({ type, functions }) =>
      functions.flatMap(({ node: { body }, scope: { file } }) =>
        (body ? returnedBy(body) : []).flatMap(outcomesOf).map((node) => ({ type, file, node })),
      ),
    );
}

function renameTypenames(code: ProjectCode, files: SourceFile[], { oldName, newName }: Renaming, edits: Edits): void {
  function rename(file: SourceFile, node: Node): void {
    if (stringOf(node) === oldName) replaceName(edits, file.absolute, node, newName);
  }
  for (const { file, node } of resolvedTypeNames(code)) rename(file, node);
  for (const file of files) {
    walk(file.body, (node) =>
      typenamesIn(node)
        .flatMap(outcomesOf)
        .forEach((each) => rename(file, each)),
    );
  }
}

/** Turns `import { User }` from a models file into `import { Member as User }`, so that no local name changes. */
function renameModelImports({ model }: ProjectCode, file: SourceFile, renaming: Renaming, edits: Edits): void {
  const { code, layout } = model.project;
  const { oldName, newName } = renaming;
  for (const node of file.body) {
    if (node.type !== 'ImportDeclaration' && node.type !== 'ExportNamedDeclaration') continue;
    const target = node.source && code.resolveImport(file.absolute, node.source.value);
    if (!target || typeof target !== 'object' || !layout.modules.some(({ models }) => models === target.path)) continue;
    for (const part of node.specifiers) {
      if (part.type !== 'ImportSpecifier' && part.type !== 'ExportSpecifier') continue;
      const [outer, own] = part.type === 'ImportSpecifier' ? [part.imported, part.local] : [part.local, part.exported];
      if (staticName(outer) !== oldName) continue;
      const alias = staticName(own)!;
      edits.replace(file.absolute, outer.start, own.end, alias === newName ? newName : `${newName} as ${alias}`);
    }
  }
}

/** Renames the keys in `Models['User']['posts']`. */
function renameModelKeys(file: SourceFile, { kind, oldName, newName, types }: Renaming, edits: Edits): void {
  const keyOf = (node: Node): string | undefined =>
    node.type === 'TSIndexedAccessType' ? stringOf(outcomesOf(node.indexType)[0]) : undefined;
  const indexesModels = (node: Node): boolean =>
    node.type === 'TSIndexedAccessType' &&
    node.objectType.type === 'TSTypeReference' &&
    /^(Models|Scalars)$/.test(staticName(node.objectType.typeName) ?? '');
  walk(file.body, (node) => {
    if (node.type !== 'TSIndexedAccessType' || keyOf(node) !== oldName) return;
    const typeLookup = kind === 'type' ? node : node.objectType;
    if (indexesModels(typeLookup) && types.has(keyOf(typeLookup) ?? ''))
      replaceName(edits, file.absolute, outcomesOf(node.indexType)[0], newName);
  });
}

const STUB_COORDINATE =
  /(?<=Not implemented: |TODO: implement resolver for )(\w+)\.(\w+)|(?<=TODO: return the name of the object type that this )(\w+)/g;

/** Updates the comment and the error message of a stub, so that an unedited stub is still recognised as one. */
function renameInStub({ absolute, text }: SourceFile, renaming: Renaming, edits: Edits): void {
  for (const { 0: before, 1: type, 2: field, index } of text.matchAll(STUB_COORDINATE)) {
    const after = renamedCoordinate(renaming, type ?? before, field);
    if (after !== before) edits.replace(absolute, index, index + before.length, after);
  }
}

export function renameNamesInCode(code: ProjectCode, renaming: Renaming, edits: Edits): void {
  const index = code.model.project.code;
  const files = code.paths
    .filter((path) => index.text(path).includes(renaming.oldName))
    .map((path) => index.file(path));
  if (renaming.kind === 'type') renameTypenames(code, files, renaming, edits);
  for (const file of files) {
    if (renaming.kind === 'type') renameModelImports(code, file, renaming, edits);
    renameModelKeys(file, renaming, edits);
    renameInStub(file, renaming, edits);
  }
}
