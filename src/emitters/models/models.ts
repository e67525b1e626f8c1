import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { ModelsOptions } from '../../config/config.js';
import type { Declarations, Supergraph } from '../../merger/supergraph.js';
import { GENERATED } from '../planned-file.js';
import { declareType } from './declarations.js';
import { abstractTypesEntry, directivesEntry, modelsEntry } from './entries.js';
import { createImports } from './imports.js';
import { braces, ONE_OF_HELPER } from './properties.js';
import { declareScalars, scalarHelpers } from './scalars.js';
import { absorb, createProject, createScope, generic, spell, type Project, type Scope } from './scope.js';
import { declareAliasSource, declareObjectSource, isAbstract } from './sources.js';

/** What one declaration adds to a models file. It is the same in every file that holds that very declaration. */
interface EmittedType {
  declaration: string;
  entry: string;
  entryUsesParameter: boolean;
  scope: Scope;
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
  return { declaration, entry, entryUsesParameter, scope };
}

function emitFile(
  own: Declarations,
  path: string,
  project: Project,
  emittedOf: (type: TypeDefinitionNode) => EmittedType,
): string {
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
  for (const part of emitted) absorb(scope, part.scope);
  const aliases = options.strict ? types.map((type) => declareAliasSource(type, scope, imports)) : [];
  const [modelsParameters, models] = generic(scope, () => {
    if (emitted.some((part) => part.entryUsesParameter)) scope.parameterUses++;
    const entries = [...emitted.map((part) => part.entry), abstractTypesEntry(types.filter(isAbstract), scope)];
    return braces(entries.filter(Boolean), '');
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
    ...emitted.flatMap((part, index) => [part.declaration, aliases[index]]),
    `export type Models${modelsParameters} = ${models};`,
    `export type Directives${directivesParameters} = ${directives};\n`,
  ];
  return blocks.filter(Boolean).join('\n\n');
}

/** Returns a function that writes the models of the supergraph, or of one of its modules. */
export function createModelsEmitter(supergraph: Supergraph, options: ModelsOptions): ModelsEmitter {
  const project = createProject(supergraph, options);
  const known = new WeakMap<TypeDefinitionNode, EmittedType>();

  function emittedOf(type: TypeDefinitionNode): EmittedType {
    let emitted = known.get(type);
    if (!emitted) known.set(type, (emitted = emitType(type, project)));
    return emitted;
  }

  return (own, path) => emitFile(own, path, project, emittedOf);
}
