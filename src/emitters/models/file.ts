import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Declarations } from '../../merger/supergraph.js';
import { toBuffers, type Buffers } from '../chunks.js';
import { TYPESCRIPT_HEADER } from '../planned-file.js';
import { abstractTypesEntry, declareAbstractSource } from './abstract-types.js';
import { declareType } from './declarations.js';
import {
  addReferences,
  createEmitState,
  printGeneric,
  toIdentifier,
  type ModelsContext,
  type References,
} from './emit-state.js';
import { directivesEntry, modelsEntry } from './entries.js';
import { declareHelpers } from './helpers.js';
import { createImports } from './imports.js';
import { declareMapperCheck } from './mapper-checks.js';
import { braces } from './properties.js';
import { declareResult } from './results.js';
import { declareScalarHelpers, declareScalars } from './scalars.js';
import { requirementsEntry } from './server-requirements.js';
import { declareMapperSource, declareObjectSource, hasResultType, isAbstract, isSupergraphMode } from './sources.js';

/** The code generated for one type definition. Every models file that contains the same AST node can reuse it. */
export interface EmittedType {
  /** The type's TypeScript declarations, including the trailing blank line. */
  declaration: Buffer;
  entry: Buffer | undefined;
  entryUsesParameter: boolean;
  references: References;
}

export interface EmittedFile {
  chunks: Buffers;
  /** The `findModelsPath` result for each name that the file looked up. The file is stale if any result changes. */
  modelsPaths: Map<string, string | undefined>;
}

export function emitType(type: TypeDefinitionNode, context: ModelsContext): EmittedType {
  const { strict, mappers } = context.options;
  const state = createEmitState(context);
  const isObject = type.kind === Kind.OBJECT_TYPE_DEFINITION;
  const entry = isObject ? Buffer.from(modelsEntry(type, state)) : undefined;
  const entryUsesParameter = state.parameterUses > 0;
  let declaration = declareType(type, state);
  if (strict && isObject && !mappers.has(type.name.value)) declaration += `\n\n${declareObjectSource(type, state)}`;
  const references = { types: state.types, scalars: state.scalars, helpers: state.helpers };
  return { declaration: Buffer.from(`${declaration}\n\n`), entry, entryUsesParameter, references };
}

/** Returns the models path of a type's owning module, `''` if it has no owner, or undefined for an unknown type. */
export function findModelsPath(name: string, { supergraph }: ModelsContext): string | undefined {
  return supergraph.owningModules.get(name)?.models ?? (supergraph.types.has(name) ? '' : undefined);
}

/** Prints a models file that declares the types in `own`, which is one module or the entire supergraph. */
export function emitModelsFile(
  own: Declarations,
  path: string,
  context: ModelsContext,
  emitCachedType: (type: TypeDefinitionNode) => EmittedType,
): EmittedFile {
  const { supergraph, options } = context;
  const state = createEmitState(context);
  const modelsPaths: EmittedFile['modelsPaths'] = new Map();
  const lookUpPath = (name: string): string | undefined =>
    modelsPaths.set(name, findModelsPath(name, context)).get(name);
  const isShadowed = (name: string): boolean => lookUpPath(name) !== undefined && toIdentifier(name) === name;
  const imports = createImports(path, options.importExtension, isShadowed);
  const isScalar = ({ kind }: TypeDefinitionNode): boolean => kind === Kind.SCALAR_TYPE_DEFINITION;
  const scalars = [...own.types.values()].filter(isScalar);
  const types = [...own.types.values()].filter((type) => !isScalar(type));

  const emitted = types.map(emitCachedType);
  // The root models declare every type, so they import none.
  const mayImport = own !== supergraph;
  for (const { references } of emitted) addReferences(state, references, mayImport ? own.types : undefined);
  const aliases = (options.strict ? types : []).map((type) => {
    const name = type.name.value;
    const source = options.mappers.has(name)
      ? declareMapperSource(name, state, imports)
      : isAbstract(type) && declareAbstractSource(name, own, state, imports);
    const result = hasResultType(type, context) ? `${declareResult(type, state)}\n\n` : '';
    const check = own === supergraph ? declareMapperCheck(type, state) : '';
    return (source ? `${source}\n\n` : '') + result + check;
  });
  const [modelsParameters, abstractTypes] = printGeneric(state, () => {
    if (emitted.some((part) => part.entryUsesParameter)) state.parameterUses++;
    return abstractTypesEntry(types, state) + (isSupergraphMode(context) ? requirementsEntry(state) : '');
  });
  const [directivesParameters, directives] = printGeneric(state, () => {
    const entries = [...own.directives.values()].map((directive) => directivesEntry(directive, state));
    return braces(entries, '');
  });
  const preamble = [...declareScalars(scalars, context, imports), declareScalarHelpers(state, imports).join('\n')];
  for (const [identifier, name] of state.types) {
    if (!own.types.has(name)) imports.fromFile(lookUpPath(name)!, identifier);
  }

  const blocks = [TYPESCRIPT_HEADER, imports.statements().join('\n'), ...preamble, ...declareHelpers(state)];
  const parts: (string | Buffer)[] = blocks.map((block) => block && `${block}\n\n`);
  emitted.forEach(({ declaration }, index) => parts.push(declaration, aliases[index] ?? ''));
  const hasEntries = abstractTypes !== '' || emitted.some((part) => part.entry);
  parts.push(`export type Models${modelsParameters} = {${hasEntries ? '\n' : ''}`);
  for (const { entry } of emitted) if (entry) parts.push(entry);
  parts.push(abstractTypes, `};\n\nexport type Directives${directivesParameters} = ${directives};\n`);
  return { chunks: toBuffers(parts), modelsPaths };
}
