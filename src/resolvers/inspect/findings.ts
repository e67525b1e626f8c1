import type { Config } from '../../config/config.js';
import { diagnose, type Diagnostic, type Place } from '../../diagnostics/diagnostic.js';
import { hiddenFromInspect, resolverUnknown } from '../../diagnostics/messages/resolvers.js';
import { limitedSuggester } from '../../diagnostics/suggest.js';
import { relativePath } from '../../input/paths.js';
import type { Supergraph } from '../../merger/supergraph.js';
import type { Locator } from '../../parser/locate.js';
import { BUILT_IN_SCALARS, fieldsOf } from '../../sdl/nodes.js';
import { placeOf, type Site } from '../../parser/code-file.js';
import { implementationsIn, openFor, resolversOf, subjectOf, type ResolverMap } from '../code/resolver-map.js';
import { markedFields, schemaHas } from '../schema-fields.js';
import { addTo } from '../../lists.js';

export interface FieldStatus {
  /** `Query.book` */
  field: string;
  /** `unknown`: computed code or a syntax error hides it. */
  status: 'implemented' | 'stub' | 'missing' | 'unknown';
  /** The schema file that marks or declares it. */
  module: string;
  /** The resolver if there is one, else the field in the schema. */
  place?: Place;
}

export interface Findings {
  /** Every `@resolver` field, and any other field that has a stub. */
  fields: FieldStatus[];
  /** Root fields with neither a mark nor a resolver. */
  unmarked: FieldStatus[];
}

export interface Subject {
  config: Config;
  supergraph: Supergraph;
  locator: Locator;
}

export function statusOfFields(
  { config, supergraph, locator }: Subject,
  map: ResolverMap,
  diagnostics: Diagnostic[],
): Findings {
  const marked = markedFields(supergraph);
  const roots = new Set([...supergraph.roots.values()].map(({ name }) => name.value));
  const isBroken = map.failures.some(({ isSyntax }) => isSyntax);
  const hidden = new Map<Site, string[]>();
  const findings: Findings = { fields: [], unmarked: [] };
  const relevant = new Set([...roots, ...map.types.keys(), ...[...marked.values()].map(({ type }) => type)]);

  for (const [type, definition] of supergraph.types) {
    for (const node of relevant.has(type) ? fieldsOf(definition) : []) {
      const field = subjectOf({ type, field: node.name.value });
      const mark = marked.get(field);
      const resolvers = resolversOf(map, type, node.name.value);
      const shown = resolvers.find(({ stub }) => stub) ?? resolvers[0];
      const computed = openFor(map, type);
      const status = shown ? (shown.stub ? 'stub' : 'implemented') : computed || isBroken ? 'unknown' : 'missing';
      const list =
        mark || status === 'stub'
          ? findings.fields
          : status === 'missing' && roots.has(type)
            ? findings.unmarked
            : undefined;
      if (!list) continue;

      const declared = locator.placeOf(mark?.node ?? node);
      const module = declared?.path ?? relativePath(config.root, supergraph.homes.get(type)!.models);
      list.push({ field, status, module, place: shown ? placeOf(shown.code) : declared });
      if (!shown && computed) addTo(hidden, computed, field);
    }
  }
  for (const [site, fields] of hidden) diagnostics.push(diagnose(hiddenFromInspect(fields), placeOf(site)));
  return findings;
}

/** Resolvers that the schema has no place for, which would stop the server from starting. */
export function unknownResolvers(supergraph: Supergraph, map: ResolverMap): Diagnostic[] {
  const inSchema = schemaHas(supergraph);
  const suggest = limitedSuggester();
  return implementationsIn(map)
    .filter((resolver) => !resolver.doubtful && !inSchema(resolver) && !BUILT_IN_SCALARS.has(resolver.type))
    .map((resolver) => {
      const definition = supergraph.types.get(resolver.type);
      const type = definition ? resolver.type : suggest(resolver.type, supergraph.types.keys());
      const field = definition
        ? suggest(
            resolver.field,
            fieldsOf(definition).map(({ name }) => name.value),
          )
        : resolver.field;
      return diagnose(
        resolverUnknown(subjectOf(resolver), type && field && subjectOf({ type, field })),
        placeOf(resolver.key),
      );
    });
}
