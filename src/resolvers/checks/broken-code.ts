import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Failure } from '../code/values.js';
import { mapsOf, type Model } from '../model/model.js';

const distinct = (failures: readonly Failure[]): Diagnostic[] => [
  ...new Map(failures.map(({ diagnostic }) => [JSON.stringify(diagnostic), diagnostic])).values(),
];

/** Resolver files that do not parse, and files that they take resolvers from. */
export function syntaxErrors(model: Model): Diagnostic[] {
  const files = [...model.files.values()];
  const failures = files.flatMap((file) => mapsOf(model, file).flatMap((map) => map.failures));
  const inImports = failures.filter(({ cause }) => cause === 'syntax').map(({ diagnostic }) => diagnostic);
  return [...new Set([...files.flatMap(({ error }) => error ?? []), ...inImports])];
}

/** An alias that leads to no file here may be one that a bundler knows. */
function inVain(failures: readonly Failure[]): Diagnostic[] {
  const unresolved = distinct(failures.filter(({ cause }) => cause === 'unresolved'));
  return [
    ...distinct(failures.filter(({ cause }) => cause === 'missing')),
    ...unresolved.map((found): Diagnostic => ({ ...found, severity: 'warning' })),
  ];
}

/** The imports on the way from the entry to its resolvers that lead nowhere. */
export function importsInVain({ served }: Model): Diagnostic[] {
  return inVain(served.failures);
}

/** What an aggregator imports must exist, and parse. */
export function brokenImports({ aggregators }: Model): Diagnostic[] {
  const failures = [...aggregators.values()].flatMap((map) => map.failures);
  return [
    ...distinct(failures.filter(({ cause }) => cause === 'syntax')),
    ...inVain(failures.filter(({ site }) => aggregators.has(site.file.absolute))),
  ];
}
