import type { SourcePosition } from '../../typescript/source-file.js';
import { codeReferencedBy } from '../analysis/referenced-functions.js';
import {
  contains,
  positionId,
  resolversIn,
  resolversOf,
  serves,
  type ResolverDefinition,
} from '../analysis/resolver-map.js';
import { dynamicCodeAt } from './dynamic-code.js';
import type { ResolverFile } from './files.js';
import { cachedPerModel, mapsOf, type ResolverModel } from './model.js';

/** A definition in the project that does not run. */
export interface UnwiredResolver {
  resolver: ResolverDefinition;
  /** The file that would have to be wired. */
  file: ResolverFile;
  /** The key that replaced it on its way to the entry. */
  replacedAt?: SourcePosition;
}

/** A file answers for its own definitions and, unless it is an aggregator, for those of its parts that it exports. */
export function definitionsIn({ definitions: own, exported, aggregatorLevel }: ResolverFile): ResolverDefinition[] {
  const passedOn = aggregatorLevel ? [] : exported.flatMap(({ map }) => resolversIn(map));
  const all = [...passedOn, ...own].filter(({ isUncertain }) => !isUncertain);
  return [...new Map(all.map((resolver) => [`${resolver.type} ${positionId(resolver.key)}`, resolver])).values()];
}

/** Where computed code might run a definition, nothing is claimed. */
function mayRun(model: ResolverModel, resolver: ResolverDefinition): boolean {
  const running = resolversOf(model.served, resolver);
  return (
    serves(model.served, resolver) ||
    dynamicCodeAt(model, resolver) !== undefined ||
    running.some((other) => other.layers.length === 0 || contains({ layers: codeReferencedBy(other) }, resolver))
  );
}

export const unwiredResolvers = cachedPerModel((model): UnwiredResolver[] => {
  const files = [...model.files.values()];
  const replaced = files
    .filter(({ path }) => model.reached.has(path))
    .flatMap((file) => mapsOf(model, file).flatMap((map) => map.replaced));
  const replacedAt = new Map(replaced.map(({ resolver, by }) => [positionId(resolver.key), by]));
  return files.flatMap((file) =>
    definitionsIn(file)
      .filter((resolver) => !mayRun(model, resolver))
      .map((resolver) => ({ resolver, file, replacedAt: replacedAt.get(positionId(resolver.key)) })),
  );
});
