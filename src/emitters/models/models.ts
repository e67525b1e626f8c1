import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { ModelsOptions } from '../../config/config.js';
import type { Memory } from '../../input/memory.js';
import type { Declarations, Supergraph } from '../../merger/supergraph.js';
import { GENERATED } from '../planned-file.js';
import { abstractTypesEntry, declareAbstractSource } from './abstract-types.js';
import { declareType } from './declarations.js';
import { directivesEntry, modelsEntry } from './entries.js';
import { createImports } from './imports.js';
import { braces, ONE_OF_HELPER } from './properties.js';
import { declareScalars, scalarHelpers } from './scalars.js';
import { absorb, createProject, createScope, generic, spell, type Project, type References } from './scope.js';
import { declareMapperSource, declareObjectSource, isAbstract } from './sources.js';

/** What one declaration adds to a models file. It is the same in every file that holds that very declaration. */
interface EmittedType {
  declaration: string;
  entry: string;
  entryUsesParameter: boolean;
  references: References;
}

export type ModelsEmitter = (own: Declarations, path: string) => string;

function emitType(type: TypeDefinitionNode, project: Project): EmittedType {
  const { strict, mappers } = project.options;
  const scope = createScope(project);
  const isObject = type.kind === Kind.OBJECT_TYPE_DEFINITION;
  const entry = isObject ? modelsEntry(type, scope) : '';
  const entryUsesParameter = scope.parameterUses > 0;
  let declaration = declareType(type, scope);
  if (strict && isObject && !mappers.has(type.name.value)) declaration += `\n\n${declareObjectSource(type, scope)}`;
  const { types, scalars, usesOneOf } = scope;
  return { declaration, entry, entryUsesParameter, references: { types, scalars, usesOneOf } };
}

/** All that `emitType` reads of the project. Of a type that is referred to, it matters only if it is a leaf, and which. */
function signatureOf({ supergraph, options, parameter, noArguments }: Project): string {
  const { strict, enums, scalars, mappers } = options;
  const namesOf = (wanted: Kind): string[] =>
    [...supergraph.types.values()].filter(({ kind }) => kind === wanted).map(({ name }) => name.value);
  return JSON.stringify([
    [strict, enums, [...mappers.keys()], [...scalars].map(([name, { input, output }]) => [name, input === output])],
    [parameter, noArguments, supergraph.roots.get('subscription')?.name.value],
    [namesOf(Kind.ENUM_TYPE_DEFINITION), namesOf(Kind.SCALAR_TYPE_DEFINITION)],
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
  const aliases = (options.strict ? types : []).map((type) =>
    isAbstract(type)
      ? declareAbstractSource(type.name.value, own, scope, imports)
      : declareMapperSource(type.name.value, scope, imports),
  );
  const [modelsParameters, abstractTypes] = generic(scope, () => {
    if (emitted.some((part) => part.entryUsesParameter)) scope.parameterUses++;
    return abstractTypesEntry(types.filter(isAbstract), scope);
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
    scope.usesOneOf && ONE_OF_HELPER,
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

/** Returns a function that writes the models of the supergraph, or of one of its modules. */
export function createModelsEmitter(supergraph: Supergraph, options: ModelsOptions, memory: Memory): ModelsEmitter {
  const project = createProject(supergraph, options);
  const memo = memory.memo('models');
  const signature = memory.memo('models settings')('signature', [signatureOf(project)], () => ({}));

  function emittedOf(type: TypeDefinitionNode): EmittedType {
    // Strict types read `@resolver` and `@oneOf` from the merged type.
    const merged = options.strict && supergraph.types.get(type.name.value);
    return memo(type, [signature, merged], () => emitType(type, project));
  }

  return (own, path) => {
    const parts = emitFile(own, path, project, emittedOf);
    return memo(path, parts, () => parts.join(''));
  };
}
