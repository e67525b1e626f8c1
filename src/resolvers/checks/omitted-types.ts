import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { resolversLeftOut } from '../../diagnostics/messages/resolvers.js';
import { relativePath } from '../../input/paths.js';
import { parse } from '../../input/portable-path.js';
import { placeOf } from '../../typescript/source-file.js';
import { isTestFile } from '../analysis/find-sources.js';
import {
  allResolvers,
  positionId,
  schemaCoordinate,
  toResolverMap,
  type ResolverDefinition,
} from '../analysis/resolver-map.js';
import { emptyObject } from '../analysis/values.js';
import { findDynamicCode } from '../model/dynamic-code.js';
import { hasSyntaxError, runningResolvers, type ResolverModel } from '../model/model.js';

/** Gives `shelf` for each of `Shelf`, `shelfResolvers` and `shelf.resolver`. */
const normalize = (name: string): string => name.replace(/[._-]?resolvers?$/i, '').toLowerCase();

/** Reads each object that is named after a type and has only fields of that type, such as `const Shelf = { books }`. */
function typeObjectsIn(model: ResolverModel, path: string, types: Map<string, string>): ResolverDefinition[][] {
  const { code, schema } = model.project;
  const { scope, exports } = code.load(path);
  const named = new Map(scope.bindings);
  const defaultExport = exports.properties.get('default');
  if (defaultExport) named.set(parse(path).name, defaultExport.value);
  return [...named].flatMap(([name, value]) => {
    const type = types.get(normalize(name));
    if (!type || value().kind !== 'object') return [];
    const properties = new Map([[type, { position: { file: scope.file, start: 0 }, value }]]);
    const resolvers = allResolvers(toResolverMap({ ...emptyObject(), properties }));
    return resolvers.every(schema.has) ? [resolvers] : [];
  });
}

/** Warns of resolvers that are left out of the entry's map, where `checkUnreached` does not look for them. */
export function checkOmittedTypes(model: ResolverModel): Diagnostic[] {
  const { entry, project, files } = model;
  if (!entry || hasSyntaxError(model)) return [];
  const { code, config, schema } = project;
  const typeNames = [...schema.supergraph.types.keys()].filter(schema.takesResolvers);
  const types = new Map(typeNames.map((name) => [normalize(name), name]));
  const seen = new Set([
    ...allResolvers(model.served).map(({ key }) => positionId(key)),
    ...model.served.replaced.map(({ resolver }) => positionId(resolver.key)),
    ...[...files.values()].flatMap(({ definitions }) => definitions.map(({ key }) => positionId(key))),
  ]);
  const isOmitted = (resolver: ResolverDefinition): boolean =>
    resolver.functions.length > 0 &&
    !resolver.isUncertain &&
    !seen.has(positionId(resolver.key)) &&
    schema.has(resolver) &&
    runningResolvers(model, resolver).length === 0 &&
    !findDynamicCode(model, resolver);
  const mentionsResolver = (path: string): boolean =>
    /resolver/i.test(relativePath(config.root, path)) || /resolver/i.test(code.text(path));

  const diagnostics: Diagnostic[] = [];
  for (const path of model.sources.filter((each) => mentionsResolver(each) && !isTestFile(config, each))) {
    const maps = files.has(path) ? [] : code.exportedMaps(path, schema.takesResolvers);
    for (const resolvers of [...typeObjectsIn(model, path, types), ...maps.map(({ map }) => allResolvers(map))]) {
      const omitted = resolvers.filter(isOmitted);
      if (omitted.length === 0) continue;
      for (const { key } of omitted) seen.add(positionId(key));
      const message = resolversLeftOut(omitted.map(schemaCoordinate), code.file(entry).path);
      diagnostics.push(diagnose(message, placeOf(omitted[0].key)));
    }
  }
  return diagnostics;
}
