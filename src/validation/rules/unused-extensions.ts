import { extensionUnused } from '../../diagnostics/messages/schema.js';
import { limitedSuggester } from '../../diagnostics/suggest.js';
import { DEFAULT_ROOTS, withPrelude, type Supergraph } from '../../merger/supergraph.js';
import type { Problem } from '../../parser/locate.js';
import { interfacesOf } from '../../sdl/nodes.js';
import { referencedNames } from '../../sdl/referenced-names.js';

/**
 * Warns of `@resolver` fields on a type that is extended but is neither defined nor used, as in `extend type Boook`. An
 * extension merges like a definition, so a misspelt name declares a new type, whose resolvers no query can reach.
 */
export function checkUnusedExtensions(supergraph: Supergraph): Problem[] {
  const { owningModules, roots, types, extensions } = supergraph;
  const rootNames = [...DEFAULT_ROOTS.values(), ...[...roots.values()].map(({ name }) => name.value)];
  const extended = new Set(supergraph.modules.flatMap(({ onlyExtended }) => [...onlyExtended]));
  const undefinedTypes = [...extended]
    .filter(
      (name) => owningModules.get(name)?.onlyExtended.has(name) && !rootNames.includes(name) && !extensions?.has(name),
    )
    .flatMap((name) => types.get(name) ?? [])
    .filter((type) => referencedNames(type).has('@resolver'))
    // A query can reach a type through its interface, and a gateway through a directive such as `@key`.
    .filter((type) => interfacesOf(type).length === 0 && !type.directives?.length);
  if (undefinedTypes.length === 0) return [];

  const used = new Set([...withPrelude(supergraph).types.values()].flatMap((type) => [...referencedNames(type)]));
  const suggest = limitedSuggester();
  return undefinedTypes
    .filter(({ name }) => !used.has(name.value))
    .map((node) => {
      const others = [...types.keys()].filter((name) => name !== node.name.value);
      return { message: extensionUnused(node.name.value, suggest(node.name.value, others)), node };
    });
}
