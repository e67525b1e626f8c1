import { edgeOf } from './check-response.js';
import type { Trial } from './isolate-failures.js';
import { along, type Ask, type Operation } from './operation.js';
import { operationOf, type Visit } from './plan.js';
import type { Schema } from './schema.js';

/**
 * Asks for every field of a type behind each field that is seen to give that type, since each resolver makes its
 * objects in its own way. Following what came back finds the way round an empty list or a refusal.
 */
export async function explore(
  schema: Schema,
  visits: ReadonlyMap<string, Visit>,
  run: (operation: Operation, left: number) => Promise<Trial>,
): Promise<void> {
  const followed = new Set<string>();
  const met = new Set<string>();
  const asksOf = (type: string): readonly Ask[] => (type === schema.mutationRoot ? [] : (visits.get(type)?.asks ?? []));

  async function drain(queue: Operation[]): Promise<void> {
    for (const [index, operation] of queue.entries()) {
      const { objects } = await run(operation, queue.length - index);
      for (const [edge, { route, type }] of objects) {
        met.add(type);
        if (followed.has(edge) || asksOf(type).length === 0) continue;
        followed.add(edge);
        queue.push(along(operation.kind, route, asksOf(type)));
      }
    }
  }

  for (const [kind, root] of schema.roots) {
    met.add(root);
    const first = visits.get(root)!.asks.map((ask) => {
      const objects = schema.objectsOf(ask.field) ?? [];
      // A mutation may not give the same twice, so it is asked for all at once. A query can show its types first.
      const types = kind === 'mutation' || objects.length === 1 ? objects : [];
      for (const type of types) followed.add(edgeOf(ask, type));
      return along(kind, [ask], types.flatMap(asksOf));
    });
    await drain(first);
  }

  // The server still validates what it never runs, and a mutation may have filled a list by now.
  const rest = [...visits].filter(([type]) => !met.has(type));
  for (const [type, { route }] of rest) followed.add(edgeOf(route.at(-1)!, type));
  await drain(rest.map(([, visit]) => operationOf(visit)));
}
