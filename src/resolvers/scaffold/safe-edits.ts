import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import * as messages from '../../diagnostics/messages/resolvers.js';
import { placeAt } from '../../diagnostics/place.js';
import type { FileEdits } from '../analysis/code-index.js';
import { mentionsResolvers } from '../model/files.js';
import type { ResolverModel } from '../model/model.js';
import type { Project } from '../model/project.js';
import { draft, type Draft } from './draft.js';
import { needlessStubs } from './stubs.js';
import { findBreach } from './verify.js';

export interface Settled {
  warnings: Diagnostic[];
  /** Files that would have changed or gone if they held no code of the user's. */
  leftAlone: string[];
}

/** Removes those of the files that nothing imports any more. Gives the importer of each that must stay. */
function removeUnused(project: Project, sources: readonly string[], paths: Iterable<string>): Map<string, string> {
  const { code } = project;
  const removals: FileEdits = new Map([...paths].map((path) => [path, null]));
  const importers = new Map<string, string>();
  for (const importer of removals.size > 0 ? new Set([...sources, ...code.changes.keys()]) : []) {
    if (!mentionsResolvers(project, importer)) continue;
    for (const { path } of code.importsOf(importer)) if (removals.delete(path)) importers.set(path, importer);
  }
  code.change(removals);
  return importers;
}

/** An aggregator with an import that cannot be followed may serve anything already. */
function unreadable({ aggregators }: ResolverModel): Map<string, string> {
  const reasons = new Map<string, string>();
  for (const { failures } of aggregators.values()) {
    for (const { cause, position, diagnostic } of failures)
      if (cause === 'unresolved') reasons.set(position.file.absolute, messages.becauseOfImport(diagnostic.place!.line));
  }
  return reasons;
}

/** Drafts the edits and checks them. An aggregator whose edit changes what runs is left out of the next draft. */
export function settleEdits(before: ResolverModel, entry: string, sources: readonly string[]): Settled {
  const { project } = before;
  const { code } = project;
  const needless = needlessStubs(before);
  const start = new Map(code.changes);
  const frozen = unreadable(before);
  let result: Draft;
  for (;;) {
    result = draft(before, entry, needless, frozen);
    const breach = findBreach(before, entry, result.edited);
    if (!breach) break;
    frozen.set(breach.path, messages.becauseOfChange(breach.fields));
    code.restore(start);
  }

  const warnings = [...result.refused].map(([path, { add, remove }]) => {
    const file = code.file(path);
    const at = file.body.findLast(({ type }) => type.startsWith('Export'))?.start ?? 0;
    const where = code.textOnDisk(path) === file.text ? placeAt(file, at, 'export'.length) : file.path;
    return diagnose(messages.aggregatorLeftAlone(file.path, frozen.get(path), add, remove), where);
  });
  const kept = [...removeUnused(project, sources, [...needless, ...result.emptied])].filter(([path]) =>
    needless.has(path),
  );
  for (const [path, importer] of kept) {
    const shown = code.file(importer).path;
    warnings.push(diagnose(messages.stubInUse(code.file(path).path, shown), shown));
  }
  return { warnings, leftAlone: [...result.refused.keys(), ...kept.map(([path]) => path)] };
}
