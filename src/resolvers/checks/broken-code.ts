import { dirname, resolve } from 'node:path';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Failure } from '../analysis/values.js';
import { inResolvers } from '../model/files.js';
import { mapsOf, type ResolverModel } from '../model/model.js';

const distinct = (failures: readonly Failure[]): Diagnostic[] => [
  ...new Map(failures.map(({ diagnostic }) => [JSON.stringify(diagnostic), diagnostic])).values(),
];

/** Resolver files that do not parse, and files that they take resolvers from. */
export function syntaxErrors(model: ResolverModel): Diagnostic[] {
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

/** Resolver files that a running one builds on, such as the one that it guards. Other code may be yet to be generated. */
function lostParts({ project, files, reached }: ResolverModel): Failure[] {
  function isPart(from: string, specifier: string): boolean {
    if (!specifier.startsWith('.')) return false;
    const target = project.code.resolveImport(from, specifier);
    if (typeof target === 'object') return files.has(target.path);
    return inResolvers(project, resolve(dirname(from), specifier));
  }

  // A guard that calls the raw resolver takes no value from its file until a request comes.
  const paths = new Set([...files.keys()].filter((path) => reached.has(path)));
  for (const path of paths) {
    if (files.get(path)!.aggregatorLevel) continue;
    for (const part of project.code.importsOf(path)) if (files.has(part.path)) paths.add(part.path);
  }
  return [...paths].flatMap((path) => project.code.failedImports(path, (specifier) => isPart(path, specifier)));
}

/** The imports on the way from the entry to its resolvers that lead nowhere. */
export function unresolvedImports(model: ResolverModel): Diagnostic[] {
  return inVain([...model.served.failures, ...lostParts(model)]);
}

/** What an aggregator imports must exist, and parse. */
export function brokenImports(model: ResolverModel): Diagnostic[] {
  const { aggregators } = model;
  const failures = [...aggregators.values()].flatMap((map) => map.failures);
  return [
    ...distinct(failures.filter(({ cause }) => cause === 'syntax')),
    ...inVain([...failures.filter(({ position }) => aggregators.has(position.file.absolute)), ...lostParts(model)]),
  ];
}
