import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { extensionUnused } from '../../diagnostics/messages/resolvers.js';
import { limitedSuggester } from '../../diagnostics/suggest.js';
import { withPrelude, type Supergraph } from '../../merger/supergraph.js';
import type { Locator } from '../../parser/locate.js';
import { interfacesOf } from '../../sdl/nodes.js';
import { referencedNames } from '../../sdl/referenced-names.js';
import type { ResolverModel } from '../model/model.js';

/** True if modules extend the type, and neither a module, a prelude nor another subgraph defines it. */
function isOnlyExtended({ owningModules, extensions }: Supergraph, name: string): boolean {
  return Boolean(owningModules.get(name)?.onlyExtended.has(name)) && !extensions?.has(name);
}

/**
 * Warns of `@resolver` fields on a type that is extended but is neither defined nor used, as in `extend type Boook`. An
 * extension merges like a definition, so a misspelt name declares a new type, whose resolvers no query can reach.
 */
export function checkUnusedExtensions({ project }: ResolverModel, locator: Locator): Diagnostic[] {
  const { supergraph } = project.schema;
  const { roots, types } = supergraph;
  const extended = [...types.values()]
    .filter((type) => isOnlyExtended(supergraph, type.name.value) && referencedNames(type).has('@resolver'))
    .filter((type) => ![...roots.values()].some((root) => root.name.value === type.name.value))
    // A query can reach a type through its interface, and a gateway through a directive such as `@key`.
    .filter((type) => interfacesOf(type).length === 0 && !type.directives?.length);
  if (project.config.partial || extended.length === 0) return [];

  const used = new Set([...withPrelude(supergraph).types.values()].flatMap((type) => [...referencedNames(type)]));
  const suggest = limitedSuggester();
  return extended
    .filter(({ name }) => !used.has(name.value))
    .map((type) => {
      const name = type.name.value;
      const others = [...types.keys()].filter((other) => other !== name);
      return diagnose(extensionUnused(name, suggest(name, others)), locator.placeOf(type));
    });
}
