import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { ModelsOptions } from '../../config/config.js';
import type { Declarations, Supergraph } from '../../merger/supergraph.js';
import { GENERATED } from '../planned-file.js';
import { declareType } from './declarations.js';
import { directivesEntry, modelsEntry } from './entries.js';
import { createImports } from './imports.js';
import { braces } from './properties.js';
import { declareScalars, scalarHelpers } from './scalars.js';
import { createProject, createScope, generic, parameterList, spell, type Project, type Scope } from './scope.js';

/** All that one type adds to a models file. It is the same in every file that holds that very declaration. */
interface EmittedType {
  declaration: string;
  entry: string;
  entryUsesParameter: boolean;
  scope: Scope;
}

export type ModelsEmitter = (own: Declarations, path: string) => string;

function emitType(type: TypeDefinitionNode, project: Project): EmittedType {
  const scope = createScope(project);
  const entry = type.kind === Kind.OBJECT_TYPE_DEFINITION ? modelsEntry(type, scope) : '';
  const entryUsesParameter = scope.parameterUses > 0;
  return { declaration: declareType(type, scope), entry, entryUsesParameter, scope };
}

function emitFile(
  own: Declarations,
  path: string,
  project: Project,
  emittedOf: (type: TypeDefinitionNode) => EmittedType,
): string {
  const { supergraph, options } = project;
  const types = [...own.types.values()];
  const emitted = types.filter(({ kind }) => kind !== Kind.SCALAR_TYPE_DEFINITION).map(emittedOf);

  const scope = createScope(project);
  for (const part of emitted) {
    part.scope.types.forEach((name, identifier) => scope.types.set(identifier, name));
    part.scope.scalars.forEach((scalar, helper) => scope.scalars.set(helper, scalar));
  }
  const entries = emitted.map(({ entry }) => entry).filter(Boolean);
  const modelsParameters = parameterList(
    project,
    emitted.some(({ entryUsesParameter }) => entryUsesParameter),
  );
  const [directivesParameters, directives] = generic(scope, () =>
    braces(
      [...own.directives.values()].map((directive) => directivesEntry(directive, scope)),
      '',
    ),
  );

  const imports = createImports(
    path,
    options.importExtension,
    (name) => supergraph.types.has(name) && spell(name) === name,
  );
  for (const [identifier, name] of scope.types) {
    if (!own.types.has(name)) imports.fromFile(supergraph.homes.get(name)!.models, identifier);
  }
  const scalars = declareScalars(
    types.filter(({ kind }) => kind === Kind.SCALAR_TYPE_DEFINITION),
    project,
    imports,
  );
  const helpers = scalarHelpers(scope, imports);

  const blocks = [
    `// ${GENERATED}\n/* eslint-disable */`,
    imports.statements().join('\n'),
    ...scalars,
    helpers.join('\n'),
    ...emitted.map(({ declaration }) => declaration),
    `export type Models${modelsParameters} = ${braces(entries, '')};`,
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
