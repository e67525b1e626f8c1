import type { Location, SymbolInformation } from 'vscode-languageserver';
import { SymbolKind } from 'vscode-languageserver';
import { placeAt } from '../../../diagnostics/place.js';
import { schemaCoordinate, type ResolverDefinition } from '../../../resolvers/analysis/resolver-map.js';
import type { ResolverModel } from '../../../resolvers/model/model.js';
import { interfacesOf } from '../../../sdl/nodes.js';
import { placeOf } from '../../../typescript/source-file.js';
import type { CompiledSchema } from '../../build/build.js';
import type { Occurrence } from '../../references/find-names.js';
import type { IndexedFile } from '../../references/references.js';
import { locationOf } from '../positions.js';

const locate = (file: IndexedFile, { offset, name }: Occurrence): Location =>
  locationOf('/', placeAt(file, offset, name.length));

/** Returns the schema coordinate of the GraphQL name at an offset. */
export function coordinateAt({ text, occurrences }: IndexedFile, at: number): string | undefined {
  const position = text[at] === '@' ? at + 1 : at;
  return occurrences.find(({ offset, name }) => offset <= position && position <= offset + name.length)?.coordinate;
}

const resolversOf = (model: ResolverModel): ResolverDefinition[] =>
  [...model.files.values()].flatMap(({ definitions }) => definitions);

/** Returns the schema coordinate of the resolver's key, or its type's key, at an offset in a code file. */
export function resolverKeyAt(model: ResolverModel, path: string, at: number): string | undefined {
  function isAt({ file, start }: ResolverDefinition['key'], name: string): boolean {
    const quotes = /['"]/.test(file.text[start]) ? 2 : 0;
    return file.absolute === path && start <= at && at <= start + name.length + quotes;
  }
  const resolver = resolversOf(model).find(({ key, field }) => isAt(key, field));
  if (resolver) return schemaCoordinate(resolver);
  return [...model.served.types].find(([name, { key }]) => isAt(key, name))?.[0];
}

/** Lists the places where a name is written: all of them, or those with one role. */
export function findLocations(files: IndexedFile[], coordinate: string, role?: Occurrence['role']): Location[] {
  return files.flatMap((file) =>
    file.occurrences
      .filter((each) => each.coordinate === coordinate && (!role || each.role === role))
      .map((each) => locate(file, each)),
  );
}

/** Lists the resolvers of a field, or of all fields of a type. An interface includes the types that implement it. */
export function findResolvers(
  { config, supergraph }: CompiledSchema,
  model: ResolverModel,
  coordinate: string,
): Location[] {
  const [typeName, fieldName] = coordinate.split('.');
  function hasType({ type }: ResolverDefinition): boolean {
    const definition = supergraph.types.get(type);
    return type === typeName || (!!definition && interfacesOf(definition).some(({ name }) => name.value === typeName));
  }
  return resolversOf(model)
    .filter((each) => hasType(each) && (!fieldName || each.field === fieldName))
    .map(({ key }) => locationOf(config.root, placeOf(key)));
}

const SYMBOL_KINDS: Record<string, SymbolKind> = {
  InterfaceTypeDefinition: SymbolKind.Interface,
  EnumTypeDefinition: SymbolKind.Enum,
  InputObjectTypeDefinition: SymbolKind.Struct,
};

/** Lists the declarations whose schema coordinate has the letters of `query`, in order and in any case. */
export function findSymbols({ supergraph }: CompiledSchema, files: IndexedFile[], query = ''): SymbolInformation[] {
  function matches(coordinate: string): boolean {
    let next = 0;
    return [...query.toLowerCase()].every((letter) => (next = coordinate.toLowerCase().indexOf(letter, next) + 1) > 0);
  }
  function toSymbol(file: IndexedFile, occurrence: Occurrence): SymbolInformation {
    const [name, field] = occurrence.coordinate.split('.');
    const location = locate(file, occurrence);
    if (field) return { name: field, containerName: name, kind: SymbolKind.Field, location };
    if (name.startsWith('@')) return { name, kind: SymbolKind.Function, location };
    return { name, kind: SYMBOL_KINDS[supergraph.types.get(name)?.kind ?? ''] ?? SymbolKind.Class, location };
  }
  return files.flatMap((file) =>
    file.occurrences
      .filter(({ role, coordinate }) => role === 'declaration' && matches(coordinate))
      .map((each) => toSymbol(file, each)),
  );
}
