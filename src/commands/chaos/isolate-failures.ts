import { Kind } from 'graphql/language/kinds.js';
import type { Finding, Reading } from './check-response.js';
import type { Verdict } from './classify-error.js';
import { along, coordinateOf, sizeOf, without, type Ask, type Operation, type Route } from './operation.js';
import type { Send } from './send.js';

export interface Shown extends Finding {
  operation: Operation;
  /** It was found by narrowing the operation down, as the reply named no field. */
  narrowed?: boolean;
}

/** All that one operation shows, with the requests that follow from it. */
export interface Trial extends Pick<Reading, 'answered' | 'objects'> {
  findings: Shown[];
}

/**
 * @param thorough ask again for the fields that a refusal or a spreading null hid
 * @returns a function that sends an operation, and traces a failure that names no field to the fields that cause it
 */
export function createTrials(send: Send, thorough: boolean): (operation: Operation) => Promise<Trial> {
  /** Fields that timed out. Tracing each of them once takes long enough. */
  const slow = new Map<string, Shown>();

  return async ({ kind, asks: roots }) => {
    const trial: Trial = { findings: [], answered: new Set(), objects: new Map() };

    async function ask(route: Route, asks: readonly Ask[]): Promise<Reading> {
      const operation = along(kind, route, asks);
      const reading = await send(operation);
      for (const finding of reading.findings) trial.findings.push({ ...finding, operation });
      for (const field of reading.answered) trial.answered.add(field);
      for (const [edge, object] of reading.objects) trial.objects.set(edge, object);
      return reading;
    }

    function blame(verdict: Verdict, route: Route, asks: readonly Ask[] = []): void {
      const last = asks.length === 0 ? route.at(-1) : undefined;
      const shown: Shown = { ...verdict, route, operation: along(kind, route, asks), narrowed: true };
      if (verdict.masked && last?.args.some(({ guessed }) => guessed)) {
        Object.assign(shown, { kind: 'refusal', reason: 'a made-up value of a custom scalar' });
      }
      if (verdict.slow && last) slow.set(coordinateOf(last), shown);
      trial.findings.push(shown);
    }

    /** The route is known to pass by itself, and to fail with these at its end. */
    async function narrow(verdict: Verdict, route: Route, asks: readonly Ask[]): Promise<void> {
      if (asks.length > 1) {
        const half = asks.length >> 1;
        const passed = [await attempt(route, asks.slice(0, half)), await attempt(route, asks.slice(half))];
        if (passed.every(Boolean) && verdict.kind === 'fault') blame(verdict, route, asks);
        return;
      }
      const longer = [...route, ...asks];
      const within = asks[0]?.within ?? [];
      const alone = within.length > 0 ? (await ask(longer, [])).whole : verdict;
      return alone ? blame(alone, longer) : narrow(verdict, longer, within);
    }

    /** Resolves to whether the request passed as a whole. */
    async function attempt(route: Route, asks: readonly Ask[]): Promise<boolean> {
      const { whole, findings } = await ask(route, asks);
      if (!whole) {
        const spreading = findings
          .map((found) => found.route.at(-1)!)
          .filter(({ field }) => field.type.kind === Kind.NON_NULL_TYPE);
        if (thorough) await attemptWithout(new Set(spreading.map(coordinateOf)), route, asks);
        return true;
      }
      const always = route.length === 0 ? (await ask([], [])).whole : undefined;
      const known = whole.slow
        ? [...slow].filter(([field]) => sizeOf(without(asks, new Set([field]))) < sizeOf(asks))
        : [];
      if (always) blame(always, []);
      else if (whole.kind === 'refusal' && !thorough) blame(whole, [...route, asks[0]]);
      else if (known.length === 0) await narrow(whole, route, asks);
      else {
        trial.findings.push(...known.map(([, shown]) => shown));
        await attemptWithout(new Set(slow.keys()), route, asks);
      }
      return false;
    }

    async function attemptWithout(fields: ReadonlySet<string>, route: Route, asks: readonly Ask[]): Promise<void> {
      const rest = without(asks, fields);
      if (rest.length > 0 && sizeOf(rest) < sizeOf(asks)) await attempt(route, rest);
    }

    await attempt([], roots);
    return trial;
  };
}
