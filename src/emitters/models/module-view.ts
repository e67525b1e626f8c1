import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { modulesSharingField, resolverFieldsOf } from '../../merger/resolver-fields.js';
import type { MergedModule } from '../../merger/supergraph.js';
import { BUILT_IN_SCALARS, fieldsOf, findByName, namedTypeOf } from '../../sdl/nodes.js';
import { GENERATED } from '../planned-file.js';
import { importPath, quote } from '../typescript.js';
import { possibleTypes, quoted } from './abstract-types.js';
import { RESOLVE_REFERENCE } from './entity-references.js';
import { declareHelpers, helper } from './helpers.js';
import { clauseList } from './imports.js';
import { braces, OR_NOTHING } from './properties.js';
import { createEmitState, spell, type EmitState, type ModelsContext } from './scope.js';
import { hasResult, isAbstract } from './sources.js';

// Under `"strict": "supergraph"` a module's models declare no type. They are a view of the root's.

const keysOf = (names: readonly string[]): string => quoted(names).join(' | ') || 'never';
const fieldNames = (type: TypeDefinitionNode | undefined): string[] =>
  type ? fieldsOf(type).map(({ name }) => name.value) : [];

/** The fields of a gateway's result that this module may leave out, since only another of its modules declares them. */
function othersFields(
  module: MergedModule,
  others: readonly MergedModule[],
  type: string,
  project: ModelsContext,
): string[] {
  const members = isAbstract(project.supergraph.types.get(type)!) ? possibleTypes(type, project) : [type];
  const declaredBy = ({ types }: MergedModule): string[] => members.flatMap((name) => fieldNames(types.get(name)));
  const own = new Set(declaredBy(module));
  return [...new Set(others.flatMap(declaredBy))].filter((name) => !own.has(name));
}

function gatewayEntry(module: MergedModule, type: string, field: string, scope: EmitState): string | undefined {
  const { project } = scope;
  const { supergraph, parameter } = project;
  const modules = modulesSharingField(supergraph, type, field);
  if (!modules.includes(module)) return undefined;
  const declared = findByName(fieldsOf(supergraph.types.get(type)!), field)!.type;
  const name = namedTypeOf(declared).name.value;
  const optional = othersFields(module, modules, name, project);
  if (optional.length === 0) return undefined;

  const whole = `root.${name}$${hasResult(supergraph.types.get(name), project) ? 'Result' : 'Source'}<${parameter}>`;
  const result = helper('$Part$', `${whole}, ${keysOf(optional)}`, scope);
  const shared = `Omit<root.Models<${parameter}>['${type}']['${field}'], 'result'>`;
  return `    ${field}: ${shared} & {\n      result: ${result}${declared.kind === Kind.NON_NULL_TYPE ? '' : OR_NOTHING};\n    };\n`;
}

/** Any module that declares an entity may resolve references to it. */
function resolverNames(type: TypeDefinitionNode, { project }: EmitState): string[] {
  return [...fieldNames(type), ...(project.supergraph.entities?.has(type.name.value) ? [RESOLVE_REFERENCE] : [])];
}

function objectEntry(module: MergedModule, type: TypeDefinitionNode, scope: EmitState): string {
  const name = type.name.value;
  const fields = resolverNames(type, scope).map((field) => ({
    field,
    gateway: gatewayEntry(module, name, field, scope),
  }));
  const gateways = fields.flatMap(({ gateway }) => gateway ?? []);
  const plain = keysOf(fields.flatMap(({ field, gateway }) => (gateway ? [] : field)));
  const picked = `Pick<root.Models<${scope.project.parameter}>['${name}'], ${plain}>`;
  return `  ['${name}']: ${gateways.length > 0 ? `${picked} & ${braces(gateways, '  ')}` : picked};\n`;
}

function otherEntry(type: TypeDefinitionNode, scope: EmitState): string {
  const name = type.name.value;
  const whole = `${helper('$Others$', `root.Models<${scope.project.parameter}>`, scope)}['${name}']`;
  if (type.kind !== Kind.INTERFACE_TYPE_DEFINITION) return `    ['${name}']: ${whole};\n`;
  return `    ['${name}']: Omit<${whole}, 'fields'> & {\n      fields: Pick<${whole}['fields'], ${keysOf(resolverNames(type, scope))}>;\n    };\n`;
}

function exportsOf(type: TypeDefinitionNode, project: ModelsContext): string[] {
  const name = type.name.value;
  const hasSource = type.kind === Kind.OBJECT_TYPE_DEFINITION || isAbstract(type) || project.options.mappers.has(name);
  return [
    ...(type.kind === Kind.ENUM_TYPE_DEFINITION || BUILT_IN_SCALARS.has(name) ? [] : [spell(name)]),
    ...(hasSource ? [`${name}$Source`] : []),
    ...(hasResult(type, project) ? [`${name}$Result`] : []),
  ];
}

/** What other modules decide of a module's view: the parts that it gives of gateways, and which types are entities. */
export function viewFacts(module: MergedModule, project: ModelsContext): unknown[] {
  const scope = createEmitState(project);
  const facts: unknown[] = [];
  module.types.forEach((type, name) => {
    if (project.supergraph.entities?.has(name)) facts.push(name);
    if (type.kind !== Kind.OBJECT_TYPE_DEFINITION) return;
    for (const field of resolverFieldsOf(type)) facts.push(gatewayEntry(module, name, field, scope));
  });
  return facts;
}

/** The module's own types, whole, and a `Models` with just the fields that it declares. */
export function emitModuleView(module: MergedModule, rootPath: string, project: ModelsContext): string {
  const scope = createEmitState(project);
  const S = project.parameter;
  const from = quote(importPath(module.models, rootPath, project.options.importExtension));
  const types = [...module.types.values()];
  const ofKind = (...kinds: Kind[]): TypeDefinitionNode[] => types.filter(({ kind }) => kinds.includes(kind));
  const reExport = (keyword: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`${keyword} {${clauseList(names)}} from ${from};`] : [];

  const objects = ofKind(Kind.OBJECT_TYPE_DEFINITION).map((type) => objectEntry(module, type, scope));
  const others = ofKind(Kind.INTERFACE_TYPE_DEFINITION, Kind.UNION_TYPE_DEFINITION, Kind.ENUM_TYPE_DEFINITION).map(
    (type) => otherEntry(type, scope),
  );
  const entries = [
    ...objects,
    ...(others.length > 0 ? [`  (abstractTypes: never): ${braces(others, '  ')};\n`] : []),
    `  new (server: never): ${helper('$Needs$', `root.Models<${S}>`, scope)};\n`,
  ];
  const blocks = [
    `// ${GENERATED}\n/* eslint-disable */`,
    `import type * as root from ${from};`,
    ...reExport(
      'export',
      ofKind(Kind.ENUM_TYPE_DEFINITION).map(({ name }) => spell(name.value)),
    ),
    ...reExport('export type', [...types.flatMap((type) => exportsOf(type, project)), 'Scalars', 'Directives']),
    ...declareHelpers(scope),
    `export type Models<${S} = {}> = ${braces(entries, '')};\n`,
  ];
  return blocks.join('\n\n');
}
