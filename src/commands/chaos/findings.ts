import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { chaosFault, chaosRefused, chaosUnclear, stoppedDuring } from '../../diagnostics/messages/chaos.js';
import type { Locator } from '../../parser/locate.js';
import { coordinateOf, requestOf, type Request } from './operation.js';
import type { Run } from './run.js';
import type { Schema } from './schema.js';

export interface ChaosFault extends Request {
  /** Such as `Book.title`. Absent if no field could be blamed. */
  field?: string;
  reason: string;
}

export interface UnreachedField {
  field: string;
  reason: string;
}

export function faultsOf({ found }: Run, schema: Schema): ChaosFault[] {
  return [...found.fault].map(([field, { reason, operation }]) => ({
    ...(field && { field }),
    reason,
    ...requestOf(operation, schema),
  }));
}

export function diagnosticsOf({ found, stopped }: Run, schema: Schema, locator: Locator): Diagnostic[] {
  const diagnostics = [...found.fault, ...found.unclear].map(([field, { kind, reason, route, operation }]) =>
    diagnose(
      (kind === 'fault' ? chaosFault : chaosUnclear)(field, reason, requestOf(operation, schema)),
      route.length > 0 ? locator.placeOf(route.at(-1)!.field) : undefined,
    ),
  );
  const refused = found.refusal.get('');
  if (refused) diagnostics.push(diagnose(chaosRefused(refused.reason)));
  if (stopped)
    diagnostics.push(diagnose(stopped.during ? stoppedDuring(stopped.reason, stopped.during) : stopped.reason));
  return diagnostics;
}

/** The fields that neither gave a value nor showed a fault. */
export function unreachedOf({ visits, answered, found }: Run, schema: Schema): UnreachedField[] {
  return [...visits].flatMap(([owner, { asks }]) =>
    schema.fieldsOf(owner).flatMap((definition) => {
      const field = coordinateOf({ owner, field: definition });
      if (answered.has(field) || found.fault.has(field)) return [];
      if (found.refusal.has(field)) return { field, reason: `refused: ${found.refusal.get(field)!.reason}` };
      if (found.unclear.has(field)) return { field, reason: `unclear: ${found.unclear.get(field)!.reason}` };
      const wasAsked = asks.some((ask) => ask.field === definition);
      return { field, reason: wasAsked ? `no ${owner} came back` : 'a required input has no possible value' };
    }),
  );
}
