import { resolversOf, schemaCoordinate, type Coordinate, type ResolverMap } from '../analysis/resolver-map.js';
import type { ResolverModel } from '../model/model.js';
import { regressedFields, signatureOf } from '../model/regressions.js';

export interface Breach {
  /** The aggregator whose edit changes what runs. */
  path: string;
  fields: string[];
}

/** Compares what the entry and each aggregator ran before with what they would run now, and finds the edit to blame. */
export function findBreach(before: ResolverModel, entry: string, edited: ReadonlySet<string>): Breach | undefined {
  const { code, schema } = before.project;
  if (edited.size === 0) return undefined;
  code.clearValues();
  const now = (path: string): ResolverMap => code.mainExport(path).map;
  const watched = [[entry, before.served] as const, ...before.aggregators];
  const broken = watched.flatMap(([path, map]) => regressedFields(schema, map, now(path)));
  if (broken.length === 0) return undefined;

  const runs = (map: ResolverMap | undefined, field: Coordinate): string =>
    map ? resolversOf(map, field).map(signatureOf).join('\n\n') : '';
  const affectedBy = (path: string): Coordinate[] =>
    broken.filter((field) => runs(before.aggregators.get(path), field) !== runs(now(path), field));
  const suspects = [...edited].filter((path) => affectedBy(path).length > 0);
  const isOld = (path: string): boolean => code.textOnDisk(path) !== undefined;
  // A change passes upwards, so the lowest one made it. A new file does harm only where an old one takes it in.
  const path = suspects.find(isOld) ?? suspects.at(-1) ?? [...edited].find(isOld) ?? [...edited][0];
  const fields = affectedBy(path);
  return { path, fields: [...new Set((fields.length > 0 ? fields : broken).map(schemaCoordinate))] };
}
