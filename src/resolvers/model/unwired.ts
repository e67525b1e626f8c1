import type { SourcePosition } from '../../typescript/source-file.js';
import { mayCall } from '../analysis/referenced-functions.js';
import {
  allResolvers,
  fieldResolvers,
  includesResolver,
  positionId,
  type ResolverDefinition,
} from '../analysis/resolver-map.js';
import { findDynamicCode } from './dynamic-code.js';
import { findBypassing } from './guards.js';
import { cachedPerModel, exportedMapsOf, type ResolverModel } from './model.js';
import type { ResolverFile } from './resolver-files.js';

/** A resolver definition that exists in the project but never runs. */
export interface UnwiredResolver {
  resolver: ResolverDefinition;
  /** The file that must be wired for the definition to run. */
  file: ResolverFile;
  /** The position of the later key that overrides the definition, if one does. */
  replacedAt?: SourcePosition;
}

/** Returns a file's own definitions and, unless it is an aggregator, the imported ones that it re-exports. */
export function definitionsOfFile({ definitions: own, exported, aggregatorLevel }: ResolverFile): ResolverDefinition[] {
  const reExported = aggregatorLevel ? [] : exported.flatMap(({ map }) => allResolvers(map));
  const all = [...reExported, ...own].filter(({ isUncertain }) => !isUncertain);
  return [...new Map(all.map((resolver) => [`${resolver.type} ${positionId(resolver.key)}`, resolver])).values()];
}

/** True if a definition runs, or might run through dynamic code or a reference from another resolver. */
function mayRun(model: ResolverModel, resolver: ResolverDefinition): boolean {
  const running = fieldResolvers(model.served, resolver);
  return (
    includesResolver(model.served, resolver) ||
    findDynamicCode(model, resolver) !== undefined ||
    running.some((other) => other.layers.length === 0 || mayCall(other, resolver))
  );
}

export const unwiredResolvers = cachedPerModel((model): UnwiredResolver[] => {
  const files = [...model.files.values()];
  const replaced = files
    .filter(({ path }) => model.reached.has(path))
    .flatMap((file) => exportedMapsOf(model, file).flatMap((map) => map.replaced));
  const replacedAt = new Map(replaced.map(({ resolver, by }) => [positionId(resolver.key), by]));
  return files.flatMap((file) =>
    definitionsOfFile(file)
      .filter((resolver) => !mayRun(model, resolver) || findBypassing(model, file.path, resolver))
      .map((resolver) => ({ resolver, file, replacedAt: replacedAt.get(positionId(resolver.key)) })),
  );
});
