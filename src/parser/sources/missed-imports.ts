import type { DefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { asTypeDefinition } from '../../sdl/nodes.js';
import { referencedNames } from '../../sdl/referenced-names.js';
import type { ImportingFile, Selection } from './select-imports.js';

type LinkedFiles = ReadonlyMap<string, ImportingFile>;

/** Returns the name by which others refer to a definition, such as `Book` or `@auth`. */
export function declaredName(node: DefinitionNode): string | undefined {
  return node.kind === Kind.DIRECTIVE_DEFINITION ? `@${node.name.value}` : asTypeDefinition(node)?.name.value;
}

function usedNames(node: DefinitionNode): Iterable<string> {
  if (node.kind === Kind.SCHEMA_DEFINITION || node.kind === Kind.SCHEMA_EXTENSION)
    return node.directives?.map(({ name }) => `@${name.value}`) ?? [];
  const definition = node.kind === Kind.DIRECTIVE_DEFINITION ? node : asTypeDefinition(node);
  return definition ? referencedNames(definition) : [];
}

/** Returns the declarations of a name in a file, and in the files from which it imports that name. */
function findDeclarations(name: string, start: string, linked: LinkedFiles): Selection[] {
  const paths = new Set([start]);
  const found: Selection[] = [];
  for (const path of paths) {
    const one = linked.get(path);
    if (!one) continue;
    for (const definition of one.file.definitions)
      if (declaredName(definition) === name) found.push({ path, definition });
    for (const line of one.imports)
      if (line.names.includes('*') || line.names.includes(name.replace('@', ''))) paths.add(line.path);
  }
  return found;
}

/**
 * Returns the definitions that `selected` needs and @graphql-tools/import left out. The library does not look at the
 * directives of enum values, and it takes some names for built-ins, such as `@cacheControl` and `Upload`.
 * @param declared the names that the schema already has, which are not imported again
 */
export function findMissedImports(
  selected: readonly Selection[],
  declared: ReadonlySet<string | undefined>,
  linked: LinkedFiles,
): Selection[] {
  const all = [...selected];
  const added = new Set<string>();
  for (const { path, definition } of all) {
    for (const name of usedNames(definition)) {
      if (declared.has(name) || added.has(name)) continue;
      const found = findDeclarations(name, path, linked);
      if (found.length > 0) added.add(name);
      all.push(...found);
    }
  }
  return all.slice(selected.length);
}
