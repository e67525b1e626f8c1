import { diagnose } from '../../diagnostics/diagnostic.js';
import { orphan, stubInUse } from '../../diagnostics/messages/resolvers.js';
import { templateText } from '../../emitters/template.js';
import { placeOf } from '../../parser/code-file.js';
import { implementationsIn, isOpen, subjectOf } from '../code/resolver-map.js';
import type { Leaves } from './unwire.js';
import { readWiring } from './wiring.js';
import { isTypeAggregator, unitFinder, type Changes, type Workspace } from './workspace.js';

/** Names each file with the user's code for a field that is gone. */
export function warnOfOrphans(
  { found, index, inSchema, diagnostics, leftAlone }: Workspace,
  needless: ReadonlySet<string>,
): void {
  for (const { path, own } of found.files) {
    const gone = own.filter((resolver) => !inSchema(resolver) && !resolver.doubtful);
    if (gone.length === 0 || needless.has(path)) continue;
    diagnostics.push(
      diagnose(orphan(index.file(path).path, gone.map(subjectOf), gone.length < own.length), placeOf(gone[0].key)),
    );
    leftAlone.add(path);
  }
}

/** Needless stubs leave, and so does an edited file once all that it implements is gone. */
export function leaversOf({ found, units, inSchema }: Workspace, needless: ReadonlySet<string>): Leaves {
  const unitOf = unitFinder(units);
  const exportsOf = new Map(
    found.files.filter(({ path, own }) => unitOf(path) && own.length > 0).map(({ path, exported }) => [path, exported]),
  );
  return (path, type) => {
    if (needless.has(path)) return true;
    const maps = (exportsOf.get(path) ?? []).map(({ map }) => map);

    const resolvers = maps
      .flatMap(implementationsIn)
      .filter((resolver) => type === undefined || resolver.type === type);
    return !maps.some(isOpen) && resolvers.length > 0 && !resolvers.some(inSchema);
  };
}

/** The type aggregators that wire nothing any more, and hold no word of the user's. */
export function emptyAggregators({ index, units }: Workspace, files: Iterable<string>): Set<string> {
  const unitOf = unitFinder(units);
  const ours = templateText('resolvers/type-aggregator.ts');
  const empty = [...files].filter((path) => {
    const wiring = unitOf(path) && isTypeAggregator(path) && readWiring(index.file(path));
    if (!wiring || wiring.references.length > 0 || wiring.imports.length > 1) return false;
    return wiring.file.comments().every(({ value }) => ours.startsWith(`//${value}\n`));
  });
  return new Set(empty);
}

/** Removes those of the files that nothing imports any more, so that no code of the user's is left broken. */
export function removals(
  { index, found, diagnostics, leftAlone }: Workspace,
  stubs: ReadonlySet<string>,
  aggregators: ReadonlySet<string>,
): Changes {
  const changes: Changes = new Map([...stubs, ...aggregators].map((path) => [path, null]));
  if (changes.size === 0) return changes;
  for (const importer of new Set([...found.related, ...index.changes.keys()])) {
    for (const path of index.importsOf(importer)) {
      if (!changes.delete(path) || !stubs.has(path)) continue;
      const shown = index.file(importer).path;
      diagnostics.push(diagnose(stubInUse(index.file(path).path, shown), shown));
      leftAlone.add(path);
    }
  }
  return changes;
}
