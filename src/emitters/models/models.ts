import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { ModelsOptions } from '../../config/config.js';
import type { Memory } from '../../input/memory.js';
import type { Declarations, MergedModule, Supergraph } from '../../merger/supergraph.js';
import { interfacesOf } from '../../sdl/nodes.js';
import { GENERATED } from '../planned-file.js';
import { abstractTypesEntry, declareAbstractSource } from './abstract-types.js';
import { declareType } from './declarations.js';
import { directivesEntry, modelsEntry } from './entries.js';
import { declareHelpers } from './helpers.js';
import { createImports } from './imports.js';
import { emitModuleView } from './module-view.js';
import { typedSchema, withScalarTypes } from './prelude.js';
import { braces } from './properties.js';
import { declareResult } from './results.js';
import { declareScalars, scalarHelpers } from './scalars.js';
import { absorb, createProject, createScope, generic, spell, type Project, type References } from './scope.js';
import { serverNeedsEntry } from './server-needs.js';
import { declareMapperSource, declareObjectSource, hasResult, isAbstract, isWhole } from './sources.js';

/** What one declaration adds to a models file. It is the same in every file that holds that very declaration. */
interface EmittedType {
  declaration: string;
  entry: string;
  entryUsesParameter: boolean;
  references: References;
}

export interface ModelsEmitter {
  root(path: string): string;
  module(module: MergedModule, rootPath: string): string;
}

function emitType(type: TypeDefinitionNode, project: Project): EmittedType {
  const { strict, mappers } = project.options;
  const scope = createScope(project);
  const isObject = type.kind === Kind.OBJECT_TYPE_DEFINITION;
  const entry = isObject ? modelsEntry(type, scope) : '';
  const entryUsesParameter = scope.parameterUses > 0;
  let declaration = declareType(type, scope);
  if (strict && isObject && !mappers.has(type.name.value)) declaration += `\n\n${declareObjectSource(type, scope)}`;
  const { types, scalars, helpers } = scope;
  return { declaration, entry, entryUsesParameter, references: { types, scalars, helpers } };
}

/** All that `emitType` reads of the project. Of a type that is referred to, only its kind matters. */
function signatureOf({ supergraph, options, parameter, noArguments }: Project): string {
  const { strict, enums, scalars, mappers } = options;
  const namesOf = (wanted: Kind): string[] =>
    [...supergraph.types.values()].filter(({ kind }) => kind === wanted).map(({ name }) => name.value);
  return JSON.stringify([
    [strict, enums, [...mappers.keys()], [...scalars].map(([name, { input, output }]) => [name, input === output])],
    [parameter, noArguments, supergraph.roots.get('subscription')?.name.value],
    [namesOf(Kind.ENUM_TYPE_DEFINITION), namesOf(Kind.SCALAR_TYPE_DEFINITION)],
    strict === 'supergraph' && [namesOf(Kind.UNION_TYPE_DEFINITION), namesOf(Kind.INTERFACE_TYPE_DEFINITION)],
  ]);
}

/** The text in parts. It may have megabytes, so it is copied together just once. */
function emitFile(
  own: Declarations,
  path: string,
  project: Project,
  emittedOf: (type: TypeDefinitionNode) => EmittedType,
): string[] {
  const { supergraph, options } = project;
  const scope = createScope(project);
  const imports = createImports(
    path,
    options.importExtension,
    (name) => supergraph.types.has(name) && spell(name) === name,
  );
  const isScalar = ({ kind }: TypeDefinitionNode): boolean => kind === Kind.SCALAR_TYPE_DEFINITION;
  const scalars = [...own.types.values()].filter(isScalar);
  const types = [...own.types.values()].filter((type) => !isScalar(type));

  const emitted = types.map(emittedOf);
  for (const part of emitted) absorb(scope, part.references);
  const aliases = (options.strict ? types : []).map((type) => {
    const name = type.name.value;
    const source = options.mappers.has(name)
      ? declareMapperSource(name, scope, imports)
      : isAbstract(type) && declareAbstractSource(name, own, scope, imports);
    return [source, hasResult(type, project) && declareResult(type, scope)].filter(Boolean).join('\n\n');
  });
  const [modelsParameters, abstractTypes] = generic(scope, () => {
    if (emitted.some((part) => part.entryUsesParameter)) scope.parameterUses++;
    return abstractTypesEntry(types, scope) + (isWhole(project) ? serverNeedsEntry(scope) : '');
  });
  const [directivesParameters, directives] = generic(scope, () =>
    braces(
      [...own.directives.values()].map((directive) => directivesEntry(directive, scope)),
      '',
    ),
  );
  const preamble = [...declareScalars(scalars, project, imports), scalarHelpers(scope, imports).join('\n')];
  for (const [identifier, name] of scope.types) {
    if (!own.types.has(name)) imports.fromFile(supergraph.homes.get(name)!.models, identifier);
  }

  const blocks = [
    `// ${GENERATED}\n/* eslint-disable */`,
    imports.statements().join('\n'),
    ...preamble,
    ...declareHelpers(scope),
  ];
  emitted.forEach((part, index) => blocks.push(part.declaration, aliases[index]));

  const parts: string[] = [];
  blocks.forEach((block) => block && parts.push(block, '\n\n'));
  const hasEntries = abstractTypes !== '' || emitted.some((part) => part.entry);
  parts.push(`export type Models${modelsParameters} = {${hasEntries ? '\n' : ''}`);
  emitted.forEach((part) => parts.push(part.entry));
  parts.push(abstractTypes, `};\n\nexport type Directives${directivesParameters} = ${directives};\n`);
  return parts;
}

/** Writes the models of the supergraph, and of its modules. */
export function createModelsEmitter(declared: Supergraph, options: ModelsOptions, memory: Memory): ModelsEmitter {
  const supergraph = typedSchema(declared);
  const project = createProject(supergraph, withScalarTypes(options, declared));
  const memo = memory.memo('models');
  const signature = memory.memo('models settings')('signature', [signatureOf(project)], () => ({}));

  function emittedOf(type: TypeDefinitionNode): EmittedType {
    // Strict types read `@resolver` and `@oneOf` from the merged type.
    const merged = options.strict && supergraph.types.get(type.name.value);
    // And in the supergraph mode, from its interfaces.
    const interfaces = isWhole(project) ? interfacesOf(type).map(({ name }) => supergraph.types.get(name.value)) : [];
    const entity = supergraph.entities?.get(type.name.value);
    return memo(type, [signature, merged, entity, ...interfaces], () => emitType(type, project));
  }

  function emitWhole(own: Declarations, path: string): string {
    const parts = emitFile(own, path, project, emittedOf);
    return memo(path, parts, () => parts.join(''));
  }

  return {
    root: (path) => emitWhole(supergraph, path),
    module(given, rootPath) {
      const module = given === declared.modules[0] ? supergraph.modules[0] : given;
      return isWhole(project) ? emitModuleView(module, rootPath, project) : emitWhole(module, module.models);
    },
  };
}
