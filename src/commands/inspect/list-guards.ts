import type { ConstDirectiveNode, ObjectTypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Place } from '../../diagnostics/diagnostic.js';
import { BUILT_IN_DIRECTIVES } from '../../merger/built-ins.js';
import type { Locator } from '../../parser/locate.js';
import { guardId, type GuardChain } from '../../resolvers/analysis/guard-chain.js';
import { fieldResolvers, schemaCoordinate, type Coordinate } from '../../resolvers/analysis/resolver-map.js';
import { findDynamicCode } from '../../resolvers/model/dynamic-code.js';
import { readGuards, type GuardModel, type ServedField } from '../../resolvers/model/guards.js';
import type { ResolverModel } from '../../resolvers/model/model.js';
import { fieldsOf, findByName, interfacesOf } from '../../sdl/nodes.js';
import { printDirective } from '../../sdl/print.js';
import { placeOf } from '../../typescript/source-file.js';

export interface GuardInfo {
  /** `unknown` stands for dynamic code, which may or may not be a guard. */
  kind: 'directive' | 'middleware' | 'wrapper' | 'unknown';
  /** A directive with its arguments, the name of a function, or the name of the file that wraps the resolver. */
  name: string;
  place?: Place;
  /** Present if reading the code does not show for certain that the guard runs, or in which order. */
  uncertain?: true;
}

export interface FieldGuards {
  /** The field's schema coordinate, such as `Query.book`. */
  field: string;
  /** Outermost first, which is the order in which they run. */
  guards: GuardInfo[];
}

const UNCERTAIN = { uncertain: true } as const;

/** Returns the directives that cover a field, outermost first, in the order in which the runtime applies them. */
function directivesCovering(
  { project }: ResolverModel,
  type: ObjectTypeDefinitionNode,
  field: string,
): ConstDirectiveNode[] {
  const interfaces = interfacesOf(type).flatMap(({ name }) => project.schema.supergraph.types.get(name.value) ?? []);
  const declarations = [type, ...interfaces].flatMap((each) => findByName(fieldsOf(each), field) ?? []);
  const innermostFirst = [...declarations, type, ...interfaces].flatMap(({ directives = [] }) => directives);
  const texts = innermostFirst.map(printDirective);
  return innermostFirst.filter((_, index) => texts.indexOf(texts[index]) === index).reverse();
}

function directiveGuards(
  model: ResolverModel,
  { startup }: GuardModel,
  uses: ConstDirectiveNode[],
  locator: Locator,
): GuardInfo[] {
  const { prelude } = model.project.schema.supergraph;
  const given = startup.adapterCalls.map(({ directives }) => directives);
  // The adapter wraps with each directive in turn, so the last key is the outermost.
  const order = [...(given[0]?.properties.keys() ?? [])];
  return uses
    .toSorted((a, b) => order.indexOf(b.name.value) - order.indexOf(a.name.value))
    .flatMap((use): GuardInfo | GuardInfo[] => {
      const name = use.name.value;
      const guard: GuardInfo = { kind: 'directive', name: printDirective(use), place: locator.placeOf(use) };
      const withCode = given.filter(
        ({ properties }) => (properties.get(name)?.value().kind ?? 'nothing') !== 'nothing',
      );
      if (withCode.length > 0) return withCode.length === given.length ? guard : { ...guard, ...UNCERTAIN };
      const isHidden =
        given.length === 0 || given.some((each) => each.dynamicAt.length > 0 && !each.properties.has(name));
      return isHidden && !BUILT_IN_DIRECTIVES.has(name) && !prelude.directives.has(name)
        ? { ...guard, ...UNCERTAIN }
        : [];
    });
}

function toGuardInfo(step: GuardChain['steps'][number], isUncertain: boolean): GuardInfo[] {
  const place = placeOf(step.position);
  if (step.kind === 'unknown') return [{ kind: 'unknown', name: 'unknown', place }];
  return step.names.map((name) => ({ kind: step.kind, name, place, ...(isUncertain && UNCERTAIN) }));
}

/** Returns the middleware, wrappers and dynamic code around a field's resolvers. */
function codeGuards(model: ResolverModel, { guards, startup, serving }: GuardModel, field: Coordinate): GuardInfo[] {
  function stepsOf({ map, resolvers }: ServedField): Map<string, GuardChain['steps'][number]> {
    const position = findDynamicCode(model, field, map);
    const steps = [
      ...(position ? [{ kind: 'unknown', position } as const] : []),
      ...resolvers.flatMap((each) => each.steps),
    ];
    return new Map(steps.map((step) => [`${step.kind} ${guardId(step)}`, step]));
  }
  const servers = serving(field).map(stepsOf);
  const unfollowed = guards.filter((guard) => guard.isUncertain && startup.loaded.has(guard.position.file.absolute));
  const unfollowedIds = new Set(unfollowed.map(guardId));
  const assumed = unfollowed.flatMap((guard): GuardInfo[] => {
    if (servers.some((steps) => steps.has(`middleware ${guardId(guard)}`))) return [];
    if (guard.fields.some((each) => schemaCoordinate(each) === schemaCoordinate(field)))
      return toGuardInfo(guard, true);
    return guard.mayCoverMore ? toGuardInfo({ kind: 'unknown', position: guard.position }, true) : [];
  });
  const found = [...new Map(servers.flatMap((steps) => [...steps]))].flatMap(([key, step]) =>
    toGuardInfo(step, unfollowedIds.has(guardId(step)) || !servers.every((steps) => steps.has(key))),
  );
  return [...assumed, ...found];
}

/** Lists a type's `__resolveReference`. An entity that has none is listed too, because `_entities` still serves it. */
function referenceGuards(model: ResolverModel, guardModel: GuardModel, type: string): FieldGuards[] {
  const field = { type, field: '__resolveReference' };
  const isEntity = model.project.schema.supergraph.entities?.has(type);
  if (!isEntity && guardModel.serving(field).every(({ map }) => fieldResolvers(map, field).length === 0)) return [];
  // Directives wrap the entity's fields, which are resolved after the reference.
  return [{ field: schemaCoordinate(field), guards: codeGuards(model, guardModel, field) }];
}

/** Lists the guards of each root field, each `__resolveReference`, and each other field that has a guard. */
export function listGuards(model: ResolverModel, locator: Locator): FieldGuards[] {
  const guardModel = readGuards(model, true);
  if (!guardModel) return [];
  const { roots, types } = model.project.schema.supergraph;
  const rootNames = new Set([...roots.values()].map(({ name }) => name.value));

  return [...new Set([...rootNames, ...types.keys()])].flatMap((name) => {
    const type = types.get(name);
    if (type?.kind === Kind.INTERFACE_TYPE_DEFINITION) return referenceGuards(model, guardModel, name);
    if (type?.kind !== Kind.OBJECT_TYPE_DEFINITION) return [];
    const fields = fieldsOf(type).flatMap((node) => {
      const field = { type: name, field: node.name.value };
      const uses = directivesCovering(model, type, field.field);
      const guards = [...directiveGuards(model, guardModel, uses, locator), ...codeGuards(model, guardModel, field)];
      const hasResolver = guardModel.serving(field).some(({ resolvers }) => resolvers.length > 0);
      // Dynamic code could resolve any field, which is no reason to list every field of the schema.
      const isListed = rootNames.has(name) || guards.some(({ kind }) => kind !== 'unknown' || hasResolver);
      return isListed ? { field: schemaCoordinate(field), guards } : [];
    });
    return [...referenceGuards(model, guardModel, name), ...fields];
  });
}
