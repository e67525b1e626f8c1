import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { resolverNotWired } from '../../diagnostics/messages/resolvers.js';
import { placeOf } from '../../typescript/source-file.js';
import { idOf, resolversOf, subjectOf } from '../analysis/resolver-map.js';
import type { Model } from '../model/model.js';
import { idleIn, type Idle } from '../model/unwired.js';
import { hostOf } from '../model/wrapping-file.js';
import { whyIdle } from './explain-unwired.js';

function report(model: Model, idle: Idle): Diagnostic {
  const { why, related } = whyIdle(model, idle);
  return diagnose(resolverNotWired(subjectOf(idle.resolver), why), placeOf(idle.resolver.key), related);
}

/** Definitions in a part of another file, which that file does not pass on, for a field that has nothing else. */
export function leftInParts(model: Model): Diagnostic[] {
  const { served, project } = model;
  const idle = idleIn(model).filter(({ resolver }) => project.schema.has(resolver));
  const passedOn = new Set(idle.filter(({ file }) => !hostOf(model, file)).map(({ resolver }) => subjectOf(resolver)));
  const left = idle.filter(
    ({ resolver }) => !passedOn.has(subjectOf(resolver)) && resolversOf(served, resolver).length === 0,
  );
  return [...new Map(left.map((each) => [idOf(each.resolver.key), each])).values()].map((each) => report(model, each));
}

/**
 * What `resolvers` leaves unwired, and why.
 * @param isExplained an aggregator was left alone, which accounts for whatever is just waiting to be wired
 */
export function notWired(model: Model, isExplained: boolean): Diagnostic[] {
  const { served, project } = model;
  const pairs = new Set<string>();
  const left = idleIn(model).filter((idle) => {
    const { resolver, replacedAt } = idle;
    if (replacedAt) return false;
    const { why } = whyIdle(model, idle);
    if (why.reason === 'waiting') return !isExplained;
    if (why.reason === 'gone' || why.reason === 'part') return false;
    const isNeeded = project.schema.marked.has(subjectOf(resolver)) && resolversOf(served, resolver).length === 0;
    if (why.reason !== 'rivals') return isNeeded;
    // One warning names both.
    const pair = `${subjectOf(resolver)} ${[resolver.key.file.path, ...why.paths].sort()}`;
    return !pairs.has(pair) && pairs.add(pair);
  });
  return [...left.map((idle) => report(model, idle)), ...leftInParts(model)];
}
