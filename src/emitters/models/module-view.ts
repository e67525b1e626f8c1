import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { modulesSharingField, resolverFieldsOf } from '../../merger/resolver-fields.js';
import type { MergedModule } from '../../merger/supergraph.js';
import { BUILT_IN_SCALARS, fieldsOf, findByName, namedTypeOf } from '../../sdl/nodes.js';
import { TYPESCRIPT_HEADER } from '../planned-file.js';
import { importPath, quote } from '../typescript.js';
import { quoteNames } from './declarations.js';
import { createEmitState, possibleTypes, toIdentifier, type EmitState, type ModelsContext } from './emit-state.js';
import { REFERENCE_RESOLVER } from './entries.js';
import { declareHelpers, useHelper } from './helpers.js';
import { printClauses } from './imports.js';
import { braces, OR_NULLISH } from './properties.js';
import { hasResultType, isAbstract } from './sources.js';

// Under `"strict": "supergraph"`, a module's models file is a view: it re-exports and narrows the root models.

const keyUnion = (names: readonly string[]): string => quoteNames(names).join(' | ') || 'never';
const fieldNames = (type: TypeDefinitionNode | undefined): string[] =>
  type ? fieldsOf(type).map(({ name }) => name.value) : [];

/** When several modules resolve one field, lists the fields of its `type` that only the other modules declare. */
function omittableFields(
  module: MergedModule,
  others: readonly MergedModule[],
  type: string,
  context: ModelsContext,
): string[] {
  const members = isAbstract(context.supergraph.types.get(type)!) ? possibleTypes(type, context) : [type];
  const declaredBy = ({ types }: MergedModule): string[] => members.flatMap((name) => fieldNames(types.get(name)));
  const own = new Set(declaredBy(module));
  return [...new Set(others.flatMap(declaredBy))].filter((name) => !own.has(name));
}

function sharedFieldEntry(module: MergedModule, type: string, field: string, state: EmitState): string | undefined {
  const { context } = state;
  const { supergraph, parameter } = context;
  const modules = modulesSharingField(supergraph, type, field);
  if (!modules.includes(module)) return undefined;
  const declared = findByName(fieldsOf(supergraph.types.get(type)!), field)!.type;
  const name = namedTypeOf(declared).name.value;
  const optional = omittableFields(module, modules, name, context);
  if (optional.length === 0) return undefined;

  const rootType = `root.${name}$${hasResultType(supergraph.types.get(name), context) ? 'Result' : 'Source'}<${parameter}>`;
  const result = useHelper('$Part$', `${rootType}, ${keyUnion(optional)}`, state);
  const baseEntry = `Omit<root.Models<${parameter}>['${type}']['${field}'], 'result'>`;
  return `    ${field}: ${baseEntry} & {\n      result: ${result}${declared.kind === Kind.NON_NULL_TYPE ? '' : OR_NULLISH};\n    };\n`;
}

/** Lists a type's field names, plus `__resolveReference` for an entity, which any declaring module may resolve. */
function resolverNames(type: TypeDefinitionNode, { context }: EmitState): string[] {
  return [...fieldNames(type), ...(context.supergraph.entities?.has(type.name.value) ? [REFERENCE_RESOLVER] : [])];
}

/** Prints the fields of an object type for which this module's resolver returns only a part of the result. */
function sharedFieldEntries(module: MergedModule, type: TypeDefinitionNode, state: EmitState): Map<string, string> {
  const entries = new Map<string, string>();
  if (type.kind !== Kind.OBJECT_TYPE_DEFINITION) return entries;
  for (const field of fieldNames(type)) {
    const entry = sharedFieldEntry(module, type.name.value, field, state);
    if (entry) entries.set(field, entry);
  }
  return entries;
}

/**
 * Declares which fields of each type the module has, and a `Models` that picks those from the root models. A `Pick` for
 * each type would mean the same, but TypeScript would evaluate every one of them, used or not.
 */
function declareModels(module: MergedModule, state: EmitState): string[] {
  const S = state.context.parameter;
  const objects: string[] = [];
  const others: string[] = [];
  const members: string[] = [];
  for (const [name, type] of module.types) {
    if (type.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION || type.kind === Kind.SCALAR_TYPE_DEFINITION) continue;
    const shared = sharedFieldEntries(module, type, state);
    const fields = keyUnion(resolverNames(type, state).filter((field) => !shared.has(field)));
    (type.kind === Kind.OBJECT_TYPE_DEFINITION ? objects : others).push(`  ${name}: ${fields};\n`);
    if (shared.size > 0) members.push(`  ['${name}']: ${braces([...shared.values()], '  ')};\n`);
  }
  const rootModels = `root.Models<${S}>`;
  if (others.length > 0)
    members.push(`  (abstractTypes: never): ${useHelper('$PickOthers$', `${rootModels}, $OtherTypes$`, state)};\n`);
  members.push(`  new (server: never): ${useHelper('$Needs$', rootModels, state)};\n`);
  return [
    `/** The fields that this module declares on each object type. */\ntype $ObjectTypes$ = ${braces(objects, '')};`,
    ...(others.length > 0
      ? [
          `/** The same for interfaces. A union or an enum has no fields. */\ntype $OtherTypes$ = ${braces(others, '')};`,
        ]
      : []),
    `export type Models<${S} = {}> = ${useHelper('$PickFields$', `${rootModels}, $ObjectTypes$`, state)} & ${braces(members, '')};\n`,
  ];
}

function exportedNames(type: TypeDefinitionNode, context: ModelsContext): string[] {
  const name = type.name.value;
  const hasSource = type.kind === Kind.OBJECT_TYPE_DEFINITION || isAbstract(type) || context.options.mappers.has(name);
  return [
    ...(type.kind === Kind.ENUM_TYPE_DEFINITION || BUILT_IN_SCALARS.has(name) ? [] : [toIdentifier(name)]),
    ...(hasSource ? [`${name}$Source`] : []),
    ...(hasResultType(type, context) ? [`${name}$Result`] : []),
  ];
}

/** Lists cache inputs of a module's models that other modules affect: fields that they also resolve, and entities. */
export function viewCacheInputs(module: MergedModule, context: ModelsContext): unknown[] {
  const state = createEmitState(context);
  const inputs: unknown[] = [];
  module.types.forEach((type, name) => {
    if (context.supergraph.entities?.has(name)) inputs.push(name);
    if (type.kind !== Kind.OBJECT_TYPE_DEFINITION) return;
    for (const field of resolverFieldsOf(type)) inputs.push(sharedFieldEntry(module, name, field, state));
  });
  return inputs;
}

/** Prints a module's models as re-exports of the root models, plus a `Models` with only the module's own fields. */
export function emitModuleView(module: MergedModule, rootPath: string, context: ModelsContext): string {
  const state = createEmitState(context);
  const from = quote(importPath(module.models, rootPath, context.options.importExtension));
  const types = [...module.types.values()];
  const ofKind = (...kinds: Kind[]): TypeDefinitionNode[] => types.filter(({ kind }) => kinds.includes(kind));
  const reExport = (keyword: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`${keyword} {${printClauses(names)}} from ${from};`] : [];

  const models = declareModels(module, state);
  const enumNames = ofKind(Kind.ENUM_TYPE_DEFINITION).map(({ name }) => toIdentifier(name.value));
  const blocks = [
    TYPESCRIPT_HEADER,
    `import type * as root from ${from};`,
    ...reExport('export', enumNames),
    ...reExport('export type', [...types.flatMap((type) => exportedNames(type, context)), 'Scalars', 'Directives']),
    ...declareHelpers(state),
    ...models,
  ];
  return blocks.join('\n\n');
}
