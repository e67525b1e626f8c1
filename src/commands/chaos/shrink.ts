import { isRequired } from './arguments.js';
import type { Shown } from './isolate-failures.js';
import { along, coordinateOf, sizeOf, type Operation, type Route } from './operation.js';
import type { Visit } from './plan.js';
import type { Send } from './send.js';

/** The smallest operation that was seen to show a fault: one field on each level, by the shortest way that does. */
export async function shrink(shown: Shown, visits: ReadonlyMap<string, Visit>, send: Send): Promise<Operation> {
  const faulty = shown.route.at(-1);
  if (!faulty || shown.slow || (shown.narrowed && sizeOf(shown.operation.asks) > shown.route.length))
    return shown.operation;

  const isFaulty = ({ kind, route }: { kind: string; route: Route }): boolean =>
    kind === 'fault' && coordinateOf(route.at(-1)!) === coordinateOf(faulty);
  async function shows(kind: Operation['kind'], route: Route): Promise<boolean> {
    const { findings, whole } = await send(along(kind, route));
    return shown.narrowed ? whole?.reason === shown.reason : findings.some(isFaulty);
  }

  let { kind } = shown.operation;
  let { route } = shown;
  const nearest = visits.get(faulty.owner);
  if (nearest && nearest.route.length + 1 < route.length && (await shows(nearest.kind, [...nearest.route, faulty]))) {
    kind = nearest.kind;
    route = [...nearest.route, faulty];
  } else if (sizeOf(shown.operation.asks) > route.length && !(await shows(kind, route))) return shown.operation;

  for (const [index, { args }] of route.entries()) {
    for (const optional of args.filter(({ definition }) => !isRequired(definition))) {
      const step = route[index];
      const fewer = route.with(index, { ...step, args: step.args.filter((given) => given !== optional) });
      if (await shows(kind, fewer)) route = fewer;
    }
  }
  return along(kind, route);
}
