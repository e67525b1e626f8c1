import type { TypeNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { findByName, namedTypeOf, valuesOf } from '../../sdl/nodes.js';
import { isRecord, type ServerError } from '../http/client.js';
import { fault, judgeError, type Verdict } from './classify-error.js';
import { coordinateOf, keyed, typeText, type Ask, type Operation, type Route } from './operation.js';
import type { Schema } from './schema.js';

export interface Finding extends Verdict {
  route: Route;
}

/** What one reply shows. */
export interface Reading {
  findings: Finding[];
  /** What is wrong with the request as a whole, with no field named. */
  whole?: Verdict;
  /** The fields that gave a value, or a null with no error. */
  answered: Set<string>;
  /** The types of the objects that came back, by `edgeOf`. */
  objects: Map<string, { route: Route; type: string }>;
}

export const edgeOf = (ask: Ask, type: string): string => `${coordinateOf(ask)} ${type}`;
export const unread = (whole?: Verdict): Reading => ({ findings: [], whole, answered: new Set(), objects: new Map() });

const FITS = new Map<string, (value: unknown) => boolean>([
  ['Int', (value) => typeof value === 'number' && (value | 0) === value],
  ['Float', (value) => typeof value === 'number'],
  ['String', (value) => typeof value === 'string'],
  ['ID', (value) => typeof value === 'string'],
  ['Boolean', (value) => typeof value === 'boolean'],
]);
const WEIGHT = { refusal: 0, unclear: 1, fault: 2 };

function routeTo(path: readonly unknown[], roots: readonly Ask[]): Route {
  const route: Ask[] = [];
  for (const key of path) {
    if (typeof key !== 'string') continue;
    const ask = keyed(route.length > 0 ? (route.at(-1)!.within ?? []) : roots).get(key);
    if (!ask) break;
    route.push(ask);
  }
  return route;
}

export function readAnswer(
  { status, data, errors = [] }: { status: number; data?: unknown; errors?: readonly ServerError[] },
  operation: Operation,
  schema: Schema,
  redact: (text: string) => string,
): Reading {
  const reading = unread();
  /** The paths at or below which there is an error, and so a null is accounted for. */
  const explained = new Set<string>();
  const failed = new Set<string>();
  const keys = new Map<readonly Ask[], Map<string, Ask>>();
  let hasLooseError = false;

  for (const error of errors) {
    const verdict = judgeError(error, redact);
    const path: unknown[] = Array.isArray(error.path) ? error.path : [];
    const route = routeTo(path, operation.asks);
    let at = '';
    for (const key of path) explained.add((at += `/${String(key)}`));
    failed.add(at);
    hasLooseError ||= route.length === 0;
    if (route.length > 0) reading.findings.push({ ...verdict, route });
    else if (!reading.whole || WEIGHT[verdict.kind] > WEIGHT[reading.whole.kind]) reading.whole = verdict;
  }

  function fitsLeaf(value: unknown, name: string): boolean {
    const type = schema.types.get(name);
    if (type?.kind !== Kind.ENUM_TYPE_DEFINITION) return FITS.get(name)?.(value) ?? true;
    return typeof value === 'string' && !!findByName(valuesOf(type), value);
  }

  function checkValue(value: unknown, type: TypeNode, route: Route, at: string): void {
    const ask = route.at(-1)!;
    const report = (reason: string): void => void reading.findings.push({ ...fault(reason), route });
    // The value itself is not shown: it may be a user's data.
    const misfit = (): void =>
      report(`it gave ${Array.isArray(value) ? 'a list' : `a JSON ${typeof value}`} that is no ${typeText(type)}`);
    if (value === null) {
      if (type.kind === Kind.NON_NULL_TYPE && !explained.has(at)) report('it gave null where the schema allows none');
      return;
    }
    if (type.kind === Kind.NON_NULL_TYPE) return checkValue(value, type.type, route, at);
    if (type.kind === Kind.LIST_TYPE) {
      if (!Array.isArray(value)) return misfit();
      return value.forEach((item, index) => checkValue(item, type.type, route, `${at}/${index}`));
    }
    const { value: name } = namedTypeOf(type).name;
    if (!ask.within) return fitsLeaf(value, name) ? undefined : misfit();
    if (!isRecord(value)) return misfit();
    const actual = schema.isAbstract(name) ? String(value.__typename) : name;
    if (!schema.objectsOf(ask.field)!.includes(actual)) return misfit();
    reading.objects.set(edgeOf(ask, actual), { route, type: actual });
    checkObject(value, ask.within, actual, route, at);
  }

  function checkObject(
    object: Record<string, unknown>,
    asks: readonly Ask[],
    type: string | undefined,
    above: Route,
    at: string,
  ): void {
    if (!keys.has(asks)) keys.set(asks, keyed(asks));
    for (const [key, ask] of keys.get(asks)!) {
      if (type && ask.owner !== type) continue;
      const [route, here] = [[...above, ask], `${at}/${key}`];
      const value = Object.hasOwn(object, key) ? object[key] : undefined;
      if ((value ?? null) === null && (failed.has(here) || hasLooseError)) continue;
      if (value === undefined) {
        reading.findings.push({ ...fault('it is missing from the reply'), route });
        continue;
      }
      reading.answered.add(coordinateOf(ask));
      checkValue(value, ask.field.type, route, here);
    }
  }

  if (isRecord(data)) checkObject(data, operation.asks, undefined, [], '');
  else if (errors.length === 0) reading.whole = fault('the reply has neither data nor errors');

  if (status >= 500 && reading.whole?.kind !== 'fault' && !reading.findings.some(({ kind }) => kind === 'fault')) {
    reading.whole = fault(`the server answered with status ${status}`);
  }
  // A scalar that throws a plain Error at a variable is masked too. No resolver has run then, so there is no `data`.
  if (reading.whole?.masked && data !== undefined) reading.whole = fault(reading.whole.reason);
  return reading;
}
