import type { Dice } from './random.js';

type Maker = (dice: Dice) => unknown;

const WORDS = ['an', 'the', 'river', 'Mary', 'axolotl', 'two words', 'żółw'];

const day = (dice: Dice): string => `20${20 + dice.below(15)}-0${1 + dice.below(9)}-${10 + dice.below(18)}`;
const time = (dice: Dice): string => `${10 + dice.below(14)}:${10 + dice.below(50)}:00`;
const small = (dice: Dice): number => 1 + dice.below(5);
const word: Maker = (dice) => dice.pick(WORDS);
const email: Maker = (dice) => `user${dice.below(1000)}@example.com`;
// A server may fetch what it is given, and no host has a name under `.invalid`.
const url: Maker = (dice) => `https://example.invalid/${dice.below(1000)}`;

const BUILT_IN = new Map<string, Maker>([
  ['Int', small],
  ['Float', (dice) => small(dice) + 0.5],
  ['Boolean', (dice) => dice.below(2) === 0],
  ['ID', (dice) => String(small(dice))],
]);

/** By the scalar's name. The first match counts. */
const WELL_KNOWN: [RegExp, Maker][] = [
  [/^(aws|unix)?timestamp$/i, (dice) => 1_700_000_000 + dice.below(1_000_000)],
  [/^localdatetime$/i, (dice) => `${day(dice)}T${time(dice)}`],
  [/date_?time|timestamp|instant/i, (dice) => `${day(dice)}T${time(dice)}Z`],
  [/(date|day)$/i, day],
  [/^localtime$/i, time],
  [/time$/i, (dice) => `${time(dice)}Z`],
  [/duration/i, (dice) => `P${small(dice)}D`],
  [/email/i, email],
  [/ur[li]$/i, url],
  [/[ug]uid/i, (dice) => `00000000-0000-4000-8000-${String(dice.below(1e9)).padStart(12, '0')}`],
  [/objectid$/i, (dice) => String(dice.below(1e9)).padStart(24, '0')],
  [/^awsjson$|jsonstring/i, (dice) => JSON.stringify({ key: word(dice) })],
  [/json|^(object|map)$/i, (dice) => ({ key: word(dice) })],
  [/phone/i, (dice) => `+1202555010${dice.below(10)}`],
  [/^(Negative|NonPositive)(Int|Float)$/, (dice) => -small(dice)],
  [/(Int|Float|Long|Decimal)\d*$|^bigint$/, small],
];

/** @param label the argument or input field that takes the value */
export function scalarValue(type: string, label: string, dice: Dice): unknown {
  if (type === 'String') return (/email$/i.test(label) ? email : /ur[li]$/i.test(label) ? url : word)(dice);
  return (BUILT_IN.get(type) ?? WELL_KNOWN.find(([name]) => name.test(type))?.[1] ?? word)(dice);
}
