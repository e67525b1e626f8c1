import { isInside } from '../../input/paths.js';
import { parse } from '../../input/portable-path.js';
import { addTo } from '../../utils/lists.js';
import { parseAggregator } from '../analysis/aggregator-syntax.js';
import type { ExportedMap } from '../analysis/code-index.js';
import { mayCall } from '../analysis/referenced-functions.js';
import {
  allDynamicCode,
  allResolvers,
  fieldResolvers,
  includesResolver,
  positionId,
  schemaCoordinate,
  type ResolverDefinition,
  type StaticResolverMap,
} from '../analysis/resolver-map.js';
import { findCandidates, isWirable } from '../model/candidates.js';
import type { ModuleLayout } from '../model/layout.js';
import type { ResolverModel } from '../model/model.js';
import type { Project } from '../model/project.js';
import { isUneditedStub } from '../model/unedited-stubs.js';
import type { WiringOverrides } from './unsafe-fields.js';

/** Something to wire into an aggregator: a whole resolver map, one of its types, or one field of that type. */
export interface Addition {
  source: ExportedMap;
  /** The name or path from which the import's identifier is derived. */
  hint: string;
  type?: string;
  field?: string;
}

export const nameHintOf = ({ name, path }: ExportedMap): string => (name === 'default' ? parse(path).name : name);

/** Returns the additions that wire exactly `wanted`: a whole type if all its fields are wanted, else single fields. */
export function additionsFor(source: ExportedMap, hint: string, wanted: readonly ResolverDefinition[]): Addition[] {
  const fields = new Map<string, string[]>();
  for (const { type, field } of wanted) if (!fields.get(type)?.includes(field)) addTo(fields, type, field);
  return [...fields].flatMap(([type, names]): Addition | Addition[] =>
    names.length === source.map.types.get(type)!.fields.size
      ? { source, hint, type }
      : names.map((field) => ({ source, hint, type, field })),
  );
}

/** Returns the types that cannot be wired field by field: scalars, enums, and types whose fields are all computed. */
function indivisibleTypes({ schema }: Project, map: StaticResolverMap): string[] {
  return [...map.types]
    .filter(([type, { fields, dynamicAt }]) => schema.isLeafType(type) || (fields.size === 0 && dynamicAt.length > 0))
    .flatMap(([type]) => (schema.hasType(type) ? type : []));
}

/** Returns the unwired resolvers of each module. A map whose type names are all computed is added as a whole. */
export function fileAdditions(
  model: ResolverModel,
  obsolete: ReadonlySet<string>,
  overrides: WiringOverrides,
): Map<ModuleLayout, Addition[]> {
  const { project, aggregators } = model;
  const additions = new Map<ModuleLayout, Addition[]>();
  const wanted = new Map<ExportedMap, ResolverDefinition[]>();
  for (const { source, resolver, conflicts } of findCandidates(model)) {
    if (conflicts.length === 0 && !obsolete.has(source.path)) addTo(wanted, source, resolver);
  }
  const maps = [...aggregators.values()];
  const aggregatorPaths = [...aggregators.keys()];
  const wiredDynamicCode = new Set(maps.flatMap(allDynamicCode).map(positionId));
  const leafTypes = new Set(maps.flatMap(({ types }) => [...types.keys()].filter(project.schema.isLeafType)));

  for (const file of model.files.values()) {
    for (const source of file.aggregatorLevel ? [] : file.exported) {
      const { map } = source;
      const hint = nameHintOf(source);
      const isNew = (positions: StaticResolverMap['dynamicAt']): boolean =>
        positions.some((position) => !wiredDynamicCode.has(positionId(position)));
      const opaque: Addition[] = indivisibleTypes(project, map)
        .filter((type) =>
          project.schema.isLeafType(type) ? !leafTypes.has(type) : isNew(map.types.get(type)!.dynamicAt),
        )
        .map((type) => ({ source, hint, type }));
      if (map.types.size === 0 && isNew(map.dynamicAt)) opaque.push({ source, hint });
      const canWire = opaque.length > 0 && isWirable(model, file) && isInside(file.module!.resolversFolder, file.path);
      const { taken, rest } = takeFromGuardedMaps(project, aggregatorPaths, wanted.get(source) ?? [], overrides);
      for (const addition of [
        ...taken.flatMap(guardedAdditions),
        ...additionsFor(source, hint, rest),
        ...(canWire ? opaque : []),
      ]) {
        addTo(additions, file.module!, addition);
        if (addition.type && project.schema.isLeafType(addition.type)) leafTypes.add(addition.type);
      }
    }
  }
  return additions;
}

/** Resolvers to wire from a map that adds guards to them. */
interface GuardedSource {
  source: ExportedMap;
  resolvers: ResolverDefinition[];
  /** True if no field of the map has to stay unwired. */
  isAllAllowed: boolean;
}

const guardedAdditions = ({ source, resolvers }: GuardedSource): Addition[] =>
  additionsFor(source, nameHintOf(source), resolvers);

/**
 * Splits the resolvers to wire into those to take from a guarded map, and the rest. Withheld fields are dropped.
 * @param aggregators the files into which the resolvers may be wired
 */
function takeFromGuardedMaps(
  { code, schema }: Project,
  aggregators: readonly string[],
  wanted: readonly ResolverDefinition[],
  overrides: WiringOverrides,
): { taken: GuardedSource[]; rest: ResolverDefinition[] } {
  const isAllowed = (resolver: ResolverDefinition): boolean => overrides.get(schemaCoordinate(resolver)) !== null;
  const exports = new Map(
    wanted.flatMap((each) => overrides.get(schemaCoordinate(each)) ?? []).map(({ path, name }) => [path, name]),
  );
  const taken: GuardedSource[] = [];
  let rest = wanted.filter(isAllowed);
  for (const [path, name] of exports) {
    // If the guard's file imports this aggregator, the aggregator must keep the unguarded resolvers. The guard is then
    // wired into a parent aggregator.
    const imports = code.filesReachedFrom(path);
    if (aggregators.some((aggregator) => imports.has(aggregator))) continue;
    const source = code.exportedMaps(path, schema.takesResolvers).find((each) => each.name === name);
    const resolvers = rest.filter(
      (resolver) => source && fieldResolvers(source.map, resolver).some((other) => mayCall(other, resolver)),
    );
    if (!source || resolvers.length === 0) continue;
    taken.push({
      source,
      resolvers,
      isAllAllowed: allResolvers(source.map).every((each) => isAllowed(each) && schema.has(each)),
    });
    rest = rest.filter((resolver) => !resolvers.includes(resolver));
  }
  return { taken, rest };
}

/** An aggregator (a file that combines resolver maps) that the one being edited should import. */
export interface Child {
  path: string;
  hint: string;
  /** The other aggregators of the same module, which may already wire this one's resolvers. */
  siblings: readonly string[];
}

/**
 * Returns what the aggregator at `path` does not yet wire from its child aggregators.
 * @param sharesFields true if the children are modules, several of which may resolve the same field
 */
export function childAdditions(
  project: Project,
  path: string,
  children: readonly Child[],
  entry: string,
  sharesFields: boolean,
  overrides: WiringOverrides,
): Addition[] {
  const { code, schema } = project;
  const served = code.evaluateEntry(entry).map;
  const own = code.mainExport(path).map;
  const imported = new Set(code.importsOf(path).flatMap((found) => (found.names.length > 0 ? found.path : [])));
  const isOpaque = !parseAggregator(code.file(path)) && allDynamicCode(own).length > 0;

  return children.flatMap(({ path: child, hint, siblings }): Addition | Addition[] => {
    const isImported = imported.has(child);
    if (isImported && isOpaque) return [];
    const source = code.mainExport(child);
    if (source.isFactory) return [];
    const mapsAt = (paths: readonly string[]): StaticResolverMap[] =>
      paths.filter((each) => each !== child && code.exists(each)).map((each) => code.mainExport(each).map);
    const inModule = mapsAt([...siblings, ...(sharesFields && !isImported ? [] : [path])]);
    const anywhere = [...inModule, own, ...(child === entry ? [] : [served])];
    const isServed = (resolver: ResolverDefinition): boolean =>
      anywhere.some((map) => includesResolver(map, resolver)) ||
      inModule.some((map) =>
        fieldResolvers(map, resolver).some((other) => resolver.isStub || !isUneditedStub(other)),
      ) ||
      anywhere.some((map) => fieldResolvers(map, resolver).some((other) => mayCall(other, resolver)));
    const wanted = allResolvers(source.map).filter(
      (resolver) => schema.has(resolver) && !schema.isLeafType(resolver.type) && !isServed(resolver),
    );
    const types = indivisibleTypes(project, source.map).filter((type) => !anywhere.some((map) => map.types.has(type)));
    const guarded = takeFromGuardedMaps(project, [path], wanted, overrides);
    const [first] = guarded.taken;
    const replacesChild =
      first?.resolvers.length === wanted.length &&
      first.isAllAllowed &&
      !isImported &&
      !imported.has(first.source.path) &&
      types.every((type) => first.source.map.types.has(type));
    if (replacesChild) return { source: first.source, hint };
    if (isImported || guarded.rest.length < wanted.length) {
      const picked = guarded.taken.flatMap(guardedAdditions);
      return [...picked, ...additionsFor(source, hint, guarded.rest), ...types.map((type) => ({ source, hint, type }))];
    }

    const positions = allDynamicCode(source.map);
    const known = new Set(positions.length > 0 ? anywhere.flatMap(allDynamicCode).map(positionId) : []);
    return wanted.length > 0 || types.length > 0 || positions.some((position) => !known.has(positionId(position)))
      ? { source, hint }
      : [];
  });
}
