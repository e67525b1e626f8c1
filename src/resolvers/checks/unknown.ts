import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { resolverUnknown } from '../../diagnostics/messages/resolvers.js';
import { limitedSuggester } from '../../diagnostics/suggest.js';
import { BUILT_IN_SCALARS, fieldsOf } from '../../sdl/nodes.js';
import { placeOf } from '../../typescript/source-file.js';
import { allResolvers, schemaCoordinate } from '../analysis/resolver-map.js';
import type { ResolverModel } from '../model/model.js';

/** Reports resolvers for types or fields that the schema lacks. They would stop the server from starting. */
export function checkUnknownResolvers({ served, project: { schema } }: ResolverModel): Diagnostic[] {
  const { types } = schema.supergraph;
  const suggest = limitedSuggester();
  return allResolvers(served)
    .filter((resolver) => !resolver.isUncertain && !schema.has(resolver) && !BUILT_IN_SCALARS.has(resolver.type))
    .map((resolver) => {
      const definition = types.get(resolver.type);
      const names = definition && fieldsOf(definition).map(({ name }) => name.value);
      const type = names ? resolver.type : suggest(resolver.type, types.keys());
      const field = names ? suggest(resolver.field, names) : resolver.field;
      const suggestion = type && field && schemaCoordinate({ type, field });
      return diagnose(resolverUnknown(schemaCoordinate(resolver), suggestion), placeOf(resolver.key));
    });
}
