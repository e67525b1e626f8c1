// Finds every guard that the project has, whether or not it runs.
import { memberPath, staticName } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import type { ExportedMap } from '../analysis/code-index.js';
import { evaluate } from '../analysis/evaluate.js';
import { findCalls, type FoundCall } from '../analysis/find-calls.js';
import { guardChainOf, guardId, guardsIn, type Guard } from '../analysis/guard-chain.js';
import {
  allDynamicCode,
  allResolvers,
  positionId,
  schemaCoordinate,
  toResolverMap,
  type Coordinate,
  type ResolverDefinition,
} from '../analysis/resolver-map.js';
import { middlewareOf, readSelection } from '../analysis/side-effects.js';
import { exportedMapsOf, type ResolverModel } from './model.js';
import type { Project } from './project.js';
import { definitionId } from './regressions.js';
import { isResolversPath, mayImport, mentionsResolvers } from './resolver-files.js';

export interface CoveredField extends Coordinate {
  /** The interface whose field the guard was put on, if it is not on this field itself. */
  inheritedFrom?: string;
}

export interface ProjectGuard extends Guard {
  /** The fields that the guard covers. */
  fields: CoveredField[];
  /** True if the analysis cannot follow this call of `applyMiddleware`, so it counts as running if its file does. */
  isUncertain?: boolean;
  /** True if the call selects fields dynamically, so that it may cover more than `fields`. */
  mayCoverMore?: boolean;
}

/**
 * Finds the maps that are re-exported by files with no resolver of their own, such as a module's `index.ts`. Files that
 * only import the entry are left out, because no edit to an aggregator can bypass them.
 */
export function findBarrels({ project, sources, files, entry }: ResolverModel): ExportedMap[] {
  const { code, schema } = project;
  const known = new Set([...files.keys()].filter((path) => path !== entry));
  const others = new Set(sources.filter((path) => !files.has(path)));
  const barrels: ExportedMap[] = [];
  // Any call that takes a map looks like a wrapper, even `export const docs = describe(resolvers)`. So the result of
  // dynamic code counts as a map only if it is the default export, or has "resolvers" in its name.
  const isMap = ({ name, map }: ExportedMap): boolean =>
    /^default$|resolvers/i.test(name) || allDynamicCode(map).length === 0;

  for (let targets = [...known].filter((path) => !isResolversPath(project, path)); ;) {
    const found = [...others]
      .filter((path) => mentionsResolvers(project, path) || targets.some((target) => mayImport(project, path, target)))
      .filter((path) => code.importsOf(path).some((each) => each.names.length > 0 && known.has(each.path)));
    const maps = found.flatMap((path) => code.exportedMaps(path, schema.takesResolvers).filter(isMap));
    if (maps.length === 0) return barrels;
    barrels.push(...maps);
    targets = maps.map(({ path }) => path);
    for (const path of found) others.delete(path);
    for (const path of targets) known.add(path);
  }
}

/** Groups the distinct definitions in the project by `Type.field`. */
export function definitionsByField(
  model: ResolverModel,
  barrels: readonly ExportedMap[],
): Map<string, ResolverDefinition[]> {
  const files = [...model.files.values()];
  const maps = [...files.flatMap((file) => exportedMapsOf(model, file)), ...barrels.map(({ map }) => map)];
  const byField = new Map<string, ResolverDefinition[]>();
  const seen = new Set<string>();
  for (const resolver of [...maps.flatMap(allResolvers), ...files.flatMap((file) => file.definitions)]) {
    const field = schemaCoordinate(resolver);
    const id = `${field} ${definitionId(resolver)}`;
    if (!seen.has(id)) addTo(byField, field, resolver);
    seen.add(id);
  }
  return byField;
}

export const functionIdsOf = (resolvers: readonly ResolverDefinition[] = []): Set<string> =>
  new Set(resolvers.flatMap(({ functions }) => functions.slice(-1).map(({ position }) => positionId(position))));

/** Finds the wrappers of each field that has several definitions. A field's only definition cannot be bypassed. */
export function findWrappers(definitions: ReadonlyMap<string, ResolverDefinition[]>): ProjectGuard[] {
  const wrappers = new Map<string, ProjectGuard>();
  for (const resolvers of definitions.values()) {
    if (resolvers.length < 2) continue;
    const [{ type, field }] = resolvers;
    const ids = functionIdsOf(resolvers);
    const guards = resolvers.flatMap(({ value }) => guardsIn(guardChainOf(value, ids)));
    for (const [id, guard] of new Map(guards.map((each) => [guardId(each), each]))) {
      if (guard.kind !== 'wrapper') continue;
      if (!wrappers.has(id)) wrappers.set(id, { ...guard, fields: [] });
      wrappers.get(id)!.fields.push({ type, field });
    }
  }
  return [...wrappers.values()];
}

/** Other packages, such as graphql-middleware and Redux, export an `applyMiddleware` too. */
export function isOurMiddleware({ code }: Project, { node, scope: { file } }: FoundCall): boolean {
  const local = staticName(memberPath(node.callee).root);
  const isFromPackage = file.body.some(
    (statement) =>
      statement.type === 'ImportDeclaration' &&
      statement.specifiers.some((specifier) => specifier.local.name === local) &&
      code.resolveImport(file.absolute, statement.source.value) === 'package',
  );
  return node.arguments.length === 3 && !isFromPackage;
}

/** Finds the calls of `applyMiddleware` in the given files. */
export function findMiddleware(project: Project, paths: readonly string[]): ProjectGuard[] {
  const { code, schema } = project;
  const calls = paths.flatMap((path) => findCalls(code.load(path).scope, /^applyMiddleware$/));
  return calls
    .filter((call) => isOurMiddleware(project, call))
    .map(({ node, scope, position, isConditional }) => {
      const target = evaluate(node.arguments[0], scope);
      const selection = readSelection(node.arguments[2], scope);
      const map = toResolverMap(target);
      const selected = [...selection.fields, ...allResolvers(map).filter(({ type }) => selection.isDynamicFor(type))];
      // Middleware on an interface's field is meant for that field in every type that implements the interface.
      const fields = selected.flatMap(({ type, field }) => [
        { type, field },
        ...schema.implementersOf(type).map((each) => ({ type: each, field, inheritedFrom: type })),
      ]);
      const isUncertain =
        isConditional || selection.isDynamic || target.kind !== 'object' || allDynamicCode(map).length > 0;
      return { ...middlewareOf(node, scope), position, fields, isUncertain, mayCoverMore: selection.isDynamic };
    })
    .filter(({ names }) => names.length > 0);
}
