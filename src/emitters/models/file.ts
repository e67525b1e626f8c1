import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Declarations } from '../../merger/supergraph.js';
import { toBuffers, type Buffers } from '../chunks.js';
import { GENERATED } from '../planned-file.js';
import { abstractTypesEntry, declareAbstractSource } from './abstract-types.js';
import { declareType } from './declarations.js';
import { directivesEntry, modelsEntry } from './entries.js';
import { declareHelpers } from './helpers.js';
import { createImports } from './imports.js';
import { braces } from './properties.js';
import { declareResult } from './results.js';
import { declareScalars, scalarHelpers } from './scalars.js';
import { absorb, createEmitState, generic, spell, type ModelsContext, type References } from './scope.js';
import { serverNeedsEntry } from './server-requirements.js';
import { declareMapperSource, declareObjectSource, hasResult, isAbstract, isSupergraphMode } from './sources.js';

/** What one declaration adds to a models file. It is the same in every file that holds that very declaration. */
export interface EmittedType {
  /** With the blank line that follows it. */
  declaration: Buffer;
  entry: Buffer | undefined;
  entryUsesParameter: boolean;
  references: References;
}

export interface EmittedFile {
  chunks: Buffers;
  /** What `whereIs` said of each name that it was asked about. */
  places: Map<string, string | undefined>;
}

export function emitType(type: TypeDefinitionNode, project: ModelsContext): EmittedType {
  const { strict, mappers } = project.options;
  const scope = createEmitState(project);
  const isObject = type.kind === Kind.OBJECT_TYPE_DEFINITION;
  const entry = isObject ? Buffer.from(modelsEntry(type, scope)) : undefined;
  const entryUsesParameter = scope.parameterUses > 0;
  let declaration = declareType(type, scope);
  if (strict && isObject && !mappers.has(type.name.value)) declaration += `\n\n${declareObjectSource(type, scope)}`;
  const { types, scalars, helpers } = scope;
  return {
    declaration: Buffer.from(`${declaration}\n\n`),
    entry,
    entryUsesParameter,
    references: { types, scalars, helpers },
  };
}

/** The models file of a name's home: empty for a type that has none, and nothing for a name that is no type. */
export function whereIs(name: string, { supergraph }: ModelsContext): string | undefined {
  return supergraph.owningModules.get(name)?.models ?? (supergraph.types.has(name) ? '' : undefined);
}

/** The models of a module that stand on their own, or those of the supergraph. */
export function emitFile(
  own: Declarations,
  path: string,
  project: ModelsContext,
  emittedOf: (type: TypeDefinitionNode) => EmittedType,
): EmittedFile {
  const { supergraph, options } = project;
  const scope = createEmitState(project);
  const places: EmittedFile['places'] = new Map();
  const placeOf = (name: string): string | undefined => places.set(name, whereIs(name, project)).get(name);
  const isShadowed = (name: string): boolean => placeOf(name) !== undefined && spell(name) === name;
  const imports = createImports(path, options.importExtension, isShadowed);
  const isScalar = ({ kind }: TypeDefinitionNode): boolean => kind === Kind.SCALAR_TYPE_DEFINITION;
  const scalars = [...own.types.values()].filter(isScalar);
  const types = [...own.types.values()].filter((type) => !isScalar(type));

  const emitted = types.map(emittedOf);
  // The supergraph has every type itself.
  const mayImport = own !== supergraph;
  for (const { references } of emitted) absorb(scope, references, mayImport ? own.types : undefined);
  const aliases = (options.strict ? types : []).map((type) => {
    const name = type.name.value;
    const source = options.mappers.has(name)
      ? declareMapperSource(name, scope, imports)
      : isAbstract(type) && declareAbstractSource(name, own, scope, imports);
    return (source ? `${source}\n\n` : '') + (hasResult(type, project) ? `${declareResult(type, scope)}\n\n` : '');
  });
  const [modelsParameters, abstractTypes] = generic(scope, () => {
    if (emitted.some((part) => part.entryUsesParameter)) scope.parameterUses++;
    return abstractTypesEntry(types, scope) + (isSupergraphMode(project) ? serverNeedsEntry(scope) : '');
  });
  const [directivesParameters, directives] = generic(scope, () =>
    braces(
      [...own.directives.values()].map((directive) => directivesEntry(directive, scope)),
      '',
    ),
  );
  const preamble = [...declareScalars(scalars, project, imports), scalarHelpers(scope, imports).join('\n')];
  for (const [identifier, name] of scope.types) {
    if (!own.types.has(name)) imports.fromFile(placeOf(name)!, identifier);
  }

  const blocks = [
    `// ${GENERATED}\n/* eslint-disable */`,
    imports.statements().join('\n'),
    ...preamble,
    ...declareHelpers(scope),
  ];
  const parts: (string | Buffer)[] = blocks.map((block) => block && `${block}\n\n`);
  emitted.forEach(({ declaration }, index) => parts.push(declaration, aliases[index] ?? ''));
  const hasEntries = abstractTypes !== '' || emitted.some((part) => part.entry);
  parts.push(`export type Models${modelsParameters} = {${hasEntries ? '\n' : ''}`);
  for (const { entry } of emitted) if (entry) parts.push(entry);
  parts.push(abstractTypes, `};\n\nexport type Directives${directivesParameters} = ${directives};\n`);
  return { chunks: toBuffers(parts), places };
}
