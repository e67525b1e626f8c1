import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { importMissing } from '../../diagnostics/messages/resolvers.js';
import { placeAt } from '../../diagnostics/place.js';
import { dirname, resolve } from '../../input/portable-path.js';
import { isRelative } from '../../typescript/imports/file-candidates.js';
import type { ImportFailure } from '../analysis/values.js';
import { exportedMapsOf, type ResolverModel } from '../model/model.js';
import { isResolversPath } from '../model/resolver-files.js';

const uniqueDiagnostics = (failures: readonly ImportFailure[]): Diagnostic[] => [
  ...new Map(failures.map(({ diagnostic }) => [JSON.stringify(diagnostic), diagnostic])).values(),
];

/** Reports the resolver files that cannot be read or parsed, and such files from which they import resolvers. */
export function syntaxErrors(model: ResolverModel): Diagnostic[] {
  const files = [...model.files.values()];
  const failures = files.flatMap((file) => exportedMapsOf(model, file).flatMap((map) => map.failures));
  const inImports = failures.filter(({ cause }) => cause === 'syntax').map(({ diagnostic }) => diagnostic);
  return [...new Set([...files.flatMap(({ error }) => error ?? []), ...inImports])];
}

/** Reports a missing import as an error. An unresolved one is only a warning, because its file may exist. */
function diagnoseImports(failures: readonly ImportFailure[]): Diagnostic[] {
  const unresolved = uniqueDiagnostics(failures.filter(({ cause }) => cause === 'unresolved'));
  return [
    ...uniqueDiagnostics(failures.filter(({ cause }) => cause === 'missing')),
    ...unresolved.map((found): Diagnostic => ({ ...found, severity: 'warning' })),
  ];
}

/**
 * Finds broken imports of one resolver file by another that runs, such as a guard's import of the file it wraps.
 * Imports of other code are ignored, because that code may not be generated yet.
 */
function brokenWrapperImports({ project, files, reached, served }: ResolverModel): ImportFailure[] {
  function isResolverImport(from: string, specifier: string): boolean {
    if (!isRelative(specifier)) return false;
    const target = project.code.resolveImport(from, specifier);
    if (typeof target === 'object') return files.has(target.path);
    return isResolversPath(project, resolve(dirname(from), specifier));
  }

  // Follow imports too. A guard may use the file that it wraps only at request time, so `reached` omits that file.
  const paths = new Set(
    [...reached].filter((path) => files.has(path) || project.code.text(path).includes('applyMiddleware(')),
  );
  // A barrel that only re-exports an aggregator is no resolver file, but the entry cannot load without it.
  for (const { position } of served.failures) paths.add(position.file.absolute);
  for (const path of paths) {
    if (files.get(path)?.aggregatorLevel) continue;
    for (const imported of project.code.importsOf(path)) if (files.has(imported.path)) paths.add(imported.path);
  }
  return [...paths].flatMap((path) =>
    project.code.failedImports(path, (specifier) => isResolverImport(path, specifier)),
  );
}

/** Warns of an aggregator's `import './guards.js'` that leads to no file. The file may not be generated yet. */
function missingSideEffects({ project: { code }, aggregators, reached }: ResolverModel): Diagnostic[] {
  return [...aggregators.keys()]
    .filter((path) => reached.has(path))
    .flatMap((path) =>
      code.file(path).body.flatMap((node) => {
        if (node.type !== 'ImportDeclaration' || node.specifiers.length > 0) return [];
        const { value, start, end } = node.source;
        if (code.resolveImport(path, value) !== 'missing') return [];
        return diagnose({ ...importMissing(value), severity: 'warning' }, placeAt(code.file(path), start, end - start));
      }),
    );
}

/** Reports the broken imports between the entry and its resolvers. */
export function unresolvedImports(model: ResolverModel): Diagnostic[] {
  return [...diagnoseImports([...model.served.failures, ...brokenWrapperImports(model)]), ...missingSideEffects(model)];
}

/** Reports what an aggregator imports but is missing or has a syntax error. */
export function brokenImports(model: ResolverModel): Diagnostic[] {
  const { aggregators } = model;
  const failures = [...aggregators.values()].flatMap((map) => map.failures);
  return [
    ...uniqueDiagnostics(failures.filter(({ cause }) => cause === 'syntax')),
    ...diagnoseImports([
      ...failures.filter(({ position }) => aggregators.has(position.file.absolute)),
      ...brokenWrapperImports(model),
    ]),
    ...missingSideEffects(model),
  ];
}
