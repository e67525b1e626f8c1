import type { Site } from '../../typescript/source-file.js';
import { partsUsedBy } from '../analysis/referenced-functions.js';
import { contains, idOf, resolversIn, resolversOf, serves, type Resolver } from '../analysis/resolver-map.js';
import { hiddenAt } from './dynamic-code.js';
import type { ResolverFile } from './files.js';
import { askedOnce, mapsOf, type Model } from './model.js';

/** A definition in the project that does not run. */
export interface Idle {
  resolver: Resolver;
  /** The file that would have to be wired. */
  file: ResolverFile;
  /** The key that replaced it on its way to the entry. */
  replacedAt?: Site;
}

/** A file answers for its own definitions and, unless it is an aggregator, for those of its parts that it exports. */
export function definitionsIn({ own, exported, aggregates }: ResolverFile): Resolver[] {
  const passedOn = aggregates ? [] : exported.flatMap(({ map }) => resolversIn(map));
  const all = [...passedOn, ...own].filter(({ doubtful }) => !doubtful);
  return [...new Map(all.map((resolver) => [`${resolver.type} ${idOf(resolver.key)}`, resolver])).values()];
}

/** Where computed code might run a definition, nothing is claimed. */
function mayRun(model: Model, resolver: Resolver): boolean {
  const running = resolversOf(model.served, resolver);
  return (
    serves(model.served, resolver) ||
    hiddenAt(model, resolver) !== undefined ||
    running.some((other) => other.parts.length === 0 || contains({ parts: partsUsedBy(other) }, resolver))
  );
}

export const idleIn = askedOnce((model): Idle[] => {
  const files = [...model.files.values()];
  const replaced = files
    .filter(({ path }) => model.reached.has(path))
    .flatMap((file) => mapsOf(model, file).flatMap((map) => map.replaced));
  const replacedAt = new Map(replaced.map(({ resolver, by }) => [idOf(resolver.key), by]));
  return files.flatMap((file) =>
    definitionsIn(file)
      .filter((resolver) => !mayRun(model, resolver))
      .map((resolver) => ({ resolver, file, replacedAt: replacedAt.get(idOf(resolver.key)) })),
  );
});
