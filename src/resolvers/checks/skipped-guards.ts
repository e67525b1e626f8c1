import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { guardUnreached, wouldBypassGuard, type SkippedGuardReason } from '../../diagnostics/messages/guards.js';
import { placeOf } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import { guardId } from '../analysis/guard-chain.js';
import { schemaCoordinate, type ResolverDefinition } from '../analysis/resolver-map.js';
import { guardsOf, type SkippedGuard } from '../model/guards.js';
import { hasSyntaxError, type ResolverModel } from '../model/model.js';

function explain(
  model: ResolverModel,
  { guard, field, unguarded: [resolver], isLoaded }: SkippedGuard,
): SkippedGuardReason {
  const { code } = model.project;
  const { absolute, path } = guard.position.file;
  const exportsMap = [...(model.files.get(absolute)?.exported ?? []), ...(guardsOf(model)?.barrels ?? [])].some(
    (source) => source.path === absolute,
  );
  if (guard.kind === 'middleware' && isLoaded) {
    const { inheritedFrom } = field;
    return inheritedFrom
      ? { reason: 'own-resolver', inherited: `${inheritedFrom}.${field.field}` }
      : { reason: 'copied' };
  }
  if (guard.kind === 'middleware' && !exportsMap) return { reason: 'not-imported', path };
  // Find the aggregator to change: it imports the unguarded file, which the guard's file also imports.
  const wrapped = new Set(
    code
      .importsOf(absolute)
      .map((each) => each.path)
      .filter((each) => model.files.has(each)),
  );
  const [swap] = [...model.aggregators.keys()]
    .filter((aggregator) => resolver && model.reached.has(aggregator) && aggregator !== absolute)
    .flatMap((aggregator) =>
      code
        .importsOf(aggregator)
        .filter((each) => wrapped.has(each.path))
        .map((each) => [aggregator, each.path]),
    );
  const [aggregator, replaced] = swap?.map((each) => code.file(each).path) ?? [];
  return { reason: 'not-wired', path, aggregator, replaced };
}

/** Reports a resolver that was left unwired, because wiring it would bypass the guard that now runs for its field. */
function reportWouldBypass({ guard, field, unguarded: [resolver] }: SkippedGuard): Diagnostic {
  const message = wouldBypassGuard(schemaCoordinate(field), guard.kind, field.inheritedFrom !== undefined);
  return diagnose(message, placeOf(resolver.key), [{ label: 'the guard', place: placeOf(guard.position) }]);
}

const guardAndField = ({ guard, field }: SkippedGuard): string => `${guardId(guard)} ${schemaCoordinate(field)}`;

/**
 * Reports each guard that does not run for a field that it covers.
 * @param protectedGuards the guards that `axolotl resolvers` protected by leaving a resolver unwired
 */
export function checkSkippedGuards(model: ResolverModel, protectedGuards: readonly SkippedGuard[] = []): Diagnostic[] {
  if (hasSyntaxError(model)) return [];
  const notRunning = new Set(guardsOf(model)?.skipped.map(guardAndField));
  const withheld = protectedGuards.filter((each) => notRunning.has(guardAndField(each)));
  // The resolver may be a stub that was only planned. Then there is nothing for the user to change.
  const exists = ({ key }: ResolverDefinition): boolean => model.project.code.exists(key.file.absolute);
  const stillRunning = protectedGuards.filter((each) => !withheld.includes(each) && exists(each.unguarded[0]));
  // Other checks report a field that has no resolver. For such a field, report only middleware whose file never runs.
  const skipped = (guardsOf(model)?.skipped ?? []).filter(
    ({ guard, unguarded, isLoaded }) => unguarded.length > 0 || (guard.kind === 'middleware' && !isLoaded),
  );
  const byGuard = new Map<string, SkippedGuard[]>();
  for (const each of [...skipped, ...withheld]) addTo(byGuard, guardId(each.guard), each);

  const namesOf = (list: readonly SkippedGuard[]): string[] => [
    ...new Set(list.map(({ field }) => schemaCoordinate(field))),
  ];
  const unreached = [...byGuard.values()].map((list) => {
    const [{ guard }] = list;
    const unwired = namesOf(list.filter((each) => withheld.includes(each)));
    const [running] = list.filter((each) => !withheld.includes(each)).flatMap(({ unguarded }) => unguarded);
    const related = running ? [{ label: 'this runs without it', place: placeOf(running.key) }] : [];
    const message = guardUnreached(guard.kind, namesOf(list), explain(model, list[0]), unwired);
    return diagnose(message, placeOf(guard.position), related);
  });
  return [...unreached, ...stillRunning.map(reportWouldBypass)];
}
