import { abbreviateList } from '../../utils/lists.js';
import { warning, type Message } from '../diagnostic.js';

const MAX_FIELDS_NAMED = 5;

/** Why a guard does not run. Paths are relative to the project. */
export type SkippedGuardReason =
  | { reason: 'not-imported'; path: string }
  | { reason: 'not-wired'; path: string; aggregator?: string; replaced?: string }
  | { reason: 'copied' }
  | { reason: 'own-resolver'; inherited: string };

const IF_UNWANTED = 'If the guard is no longer wanted, delete it.';

function causeAndFix(why: SkippedGuardReason): [cause: string, fix: string] {
  switch (why.reason) {
    case 'not-imported':
      return [
        `the server does not import ${why.path}`,
        `Import ${why.path} first in the file that calls adapter. ${IF_UNWANTED}`,
      ];
    case 'not-wired':
      return [
        `the server does not use the resolvers of ${why.path}`,
        why.aggregator
          ? `In ${why.aggregator}, import ${why.path} instead of ${why.replaced}. ${IF_UNWANTED}`
          : `Import the resolvers of ${why.path} in an aggregator, instead of any others for the same field. ${IF_UNWANTED}`,
      ];
    case 'copied':
      return [
        'the server takes the resolver from another map, or took it before this call',
        'Apply the middleware to the map that you pass to adapter, before you call adapter. A spread and mergeAxolotls copy resolvers, so later changes to the original have no effect.',
      ];
    case 'own-resolver':
      return [
        `its own resolver replaces that of ${why.inherited}`,
        'Select that field in this call too, or delete its own resolver.',
      ];
  }
}

/** @param unwired the fields that `axolotl resolvers` left unwired, so that they are not served without the guard */
export function guardUnreached(kind: string, fields: string[], why: SkippedGuardReason, unwired: string[]): Message {
  const [cause, fix] = causeAndFix(why);
  const message = `This ${kind} never runs for ${abbreviateList(fields, MAX_FIELDS_NAMED)}, because ${cause}`;
  if (unwired.length === 0) return warning('guard-unreached', message, fix);
  return warning(
    'guard-unreached',
    `${message}. To be safe, ${abbreviateList(unwired, MAX_FIELDS_NAMED)} ${unwired.length === 1 ? 'was' : 'were'} not wired`,
    `${fix} Then run "axolotl resolvers".`,
  );
}

export const wouldBypassGuard = (field: string, kind: string, isInherited: boolean): Message =>
  warning(
    'resolver-not-wired',
    `This resolver was not wired, because the ${kind} that guards ${field} would no longer run`,
    isInherited
      ? `The call of applyMiddleware selects the interface's field, but not ${field}. Select that field in this call too. Then run "axolotl resolvers".`
      : 'Move this code into the resolver that has the guard, or put the guard around this one. Then run "axolotl resolvers".',
  );
