import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { resolverTwice, resolveTypeTwice } from '../../diagnostics/messages/resolvers.js';
import { placeOf } from '../../typescript/source-file.js';
import { schemaCoordinate } from '../analysis/resolver-map.js';
import type { ResolverModel } from '../model/model.js';
import { RESOLVE_TYPE } from '../model/required-resolvers.js';

/** Reports fields for which several definitions run, although only the last result is used. */
export function checkDuplicates({ served, project: { schema } }: ResolverModel): Diagnostic[] {
  return [...served.types.values()]
    .flatMap(({ fields }) => [...fields.values()].filter(({ length }) => length > 1))
    .filter(([first]) => schema.declares(first) && !schema.mergesResults(first))
    .map(([first, ...others]) =>
      diagnose(
        (first.field === RESOLVE_TYPE ? resolveTypeTwice : resolverTwice)(schemaCoordinate(first), others.length + 1),
        placeOf(first.key),
        others.map(({ key }) => ({ label: 'this runs too', place: placeOf(key) })),
      ),
    );
}
