import { Kind } from 'graphql/language/kinds.js';
import type { ModelsOptions } from '../../config/config.js';
import { diagnose, type Diagnostic, type Place } from '../../diagnostics/diagnostic.js';
import { unknownMapping } from '../../diagnostics/messages/config.js';
import { limitedSuggester } from '../../diagnostics/suggest.js';
import type { Declarations } from '../../merger/supergraph.js';
import { BUILT_IN_SCALARS } from '../../sdl/nodes.js';

const MAPPABLE = [
  Kind.OBJECT_TYPE_DEFINITION,
  Kind.INTERFACE_TYPE_DEFINITION,
  Kind.UNION_TYPE_DEFINITION,
  Kind.ENUM_TYPE_DEFINITION,
];

/** A misspelt name in the config would otherwise leave a type unmapped without a word. */
export function checkMappings(options: ModelsOptions, { types }: Declarations): Diagnostic[] {
  if (options.scalars.size + options.mappers.size === 0) return [];
  const suggest = limitedSuggester();
  const namesOf = (kind: Kind): string[] => [...types.keys()].filter((name) => types.get(name)!.kind === kind);

  function check(
    key: string,
    entries: ReadonlyMap<string, { place?: Place }>,
    what: string,
    names: Set<string>,
  ): Diagnostic[] {
    return [...entries]
      .filter(([name]) => !names.has(name))
      .map(([name, { place }]) => diagnose(unknownMapping(key, name, what, suggest(name, names)), place));
  }

  const scalars = new Set([...BUILT_IN_SCALARS, ...namesOf(Kind.SCALAR_TYPE_DEFINITION)]);
  const mappable = new Set(MAPPABLE.flatMap(namesOf));
  return [
    ...check('scalars', options.scalars, 'scalar', scalars),
    ...check('mappers', options.mappers, 'object type, interface, union or enum', mappable),
  ];
}
