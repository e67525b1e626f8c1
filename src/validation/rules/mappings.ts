import { Kind } from 'graphql/language/kinds.js';
import type { ModelsOptions } from '../../config/config.js';
import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { unknownMapping } from '../../diagnostics/messages/config.js';
import { limitedSuggester } from '../../diagnostics/suggest.js';
import type { Declarations } from '../../merger/supergraph.js';
import { BUILT_IN_SCALARS } from '../../sdl/nodes.js';

const MAPPABLE_KINDS = [
  Kind.OBJECT_TYPE_DEFINITION,
  Kind.INTERFACE_TYPE_DEFINITION,
  Kind.UNION_TYPE_DEFINITION,
  Kind.ENUM_TYPE_DEFINITION,
];

/** Reports unknown type names in the config's `scalars` and `mappers`. A typo would otherwise be silently ignored. */
export function checkMappings(options: ModelsOptions, { types }: Declarations): Diagnostic[] {
  if (options.scalars.size + options.mappers.size === 0) return [];
  const suggest = limitedSuggester();
  const namesOf = (kind: Kind): string[] => [...types.keys()].filter((name) => types.get(name)!.kind === kind);

  function check(key: 'scalars' | 'mappers', expected: string, names: Set<string>): Diagnostic[] {
    return [...options[key]]
      .filter(([name]) => !names.has(name))
      .map(([name, { place }]) => diagnose(unknownMapping(key, name, expected, suggest(name, names)), place));
  }

  const scalars = new Set([...BUILT_IN_SCALARS, ...namesOf(Kind.SCALAR_TYPE_DEFINITION)]);
  const mappable = new Set(MAPPABLE_KINDS.flatMap(namesOf));
  return [
    ...check('scalars', 'scalar', scalars),
    ...check('mappers', 'object type, interface, union or enum', mappable),
  ];
}
