import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { renameInvalid, renameTaken, renameUnknown } from '../../diagnostics/messages/rename.js';
import { closestName } from '../../diagnostics/suggest.js';
import { withPrelude, type Supergraph } from '../../merger/supergraph.js';
import { BUILT_IN_SCALARS, fieldsOf, findByName, interfacesOf } from '../../sdl/nodes.js';

/** What is renamed. */
export interface Renaming {
  kind: 'type' | 'field';
  /** The schema coordinate that the user gave, such as `User` or `User.posts`. */
  coordinate: string;
  oldName: string;
  newName: string;
  /** The renamed type, or each type whose field is renamed. An interface's field is renamed in its implementers too. */
  types: ReadonlySet<string>;
}

/** Returns `type`, and all the types that must have the same `field` because an interface connects them. */
function typesSharingField({ types }: Supergraph, type: string, field: string): Set<string> {
  const withField = [...types.values()].filter((each) => findByName(fieldsOf(each), field));
  const found = new Set([type]);
  for (const name of found) {
    for (const other of withField) {
      const isConnected =
        findByName(interfacesOf(other), name) ?? findByName(interfacesOf(types.get(name)!), other.name.value);
      if (isConnected) found.add(other.name.value);
    }
  }
  return found;
}

/** Checks both names against the schema. Returns undefined on error. */
export function readRenaming(
  supergraph: Supergraph,
  coordinate: string,
  newName: string,
  diagnostics: Diagnostic[],
): Renaming | undefined {
  const fail = (message: Parameters<typeof diagnose>[0]): undefined => void diagnostics.push(diagnose(message));
  const [typeName, ...rest] = coordinate.split('.');
  const type = supergraph.types.get(typeName);
  if (!type) return fail(renameUnknown(typeName, closestName(typeName, supergraph.types.keys())));
  if (!/^(?!__)[A-Za-z_]\w*$/.test(newName)) return fail(renameInvalid(newName));

  if (rest.length === 0) {
    if (withPrelude(supergraph).types.has(newName) || BUILT_IN_SCALARS.has(newName)) return fail(renameTaken(newName));
    return { kind: 'type', coordinate, oldName: typeName, newName, types: new Set([typeName]) };
  }

  const oldName = rest.join('.');
  const fields = fieldsOf(type).map(({ name }) => name.value);
  if (!fields.includes(oldName)) {
    const similar = closestName(oldName, fields);
    return fail(renameUnknown(coordinate, similar && `${typeName}.${similar}`));
  }
  const types = typesSharingField(supergraph, typeName, oldName);
  const taken = [...types].find((name) => findByName(fieldsOf(supergraph.types.get(name)!), newName));
  return taken ? fail(renameTaken(`${taken}.${newName}`)) : { kind: 'field', coordinate, oldName, newName, types };
}

/** Returns what a type's name, or a field's coordinate, is after the rename. */
export function renamedCoordinate({ kind, oldName, newName, types }: Renaming, type: string, field?: string): string {
  const isRenamed = types.has(type);
  const typeAfter = isRenamed && kind === 'type' ? newName : type;
  if (field === undefined) return typeAfter;
  return `${typeAfter}.${isRenamed && kind === 'field' && field === oldName ? newName : field}`;
}
