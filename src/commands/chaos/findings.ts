import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import {
  chaosFault,
  chaosInconclusive,
  chaosRateLimited,
  chaosRejected,
  withLastRequest,
} from '../../diagnostics/messages/chaos.js';
import type { Locator } from '../../parser/locate.js';
import { fieldCoordinate, toRequest, type OperationRequest } from './operation.js';
import type { ChaosRun } from './run.js';
import type { SchemaIndex } from './schema.js';

export interface ChaosFault extends OperationRequest {
  /** A coordinate such as `Book.title`. Undefined if the fault could not be traced to a field. */
  field?: string;
  reason: string;
}

export interface UnreachedField {
  field: string;
  reason: string;
}

export function listFaults({ findings }: ChaosRun, schema: SchemaIndex): ChaosFault[] {
  return [...findings.fault].map(([field, { reason, operation }]) => ({
    ...(field && { field }),
    reason,
    ...toRequest(operation, schema),
  }));
}

export function toDiagnostics({ findings, stopped }: ChaosRun, schema: SchemaIndex, locator: Locator): Diagnostic[] {
  const diagnostics = [...findings.fault, ...findings.unclear].map(([field, finding]) => {
    const { kind, reason, path, operation, rateLimited } = finding;
    const request = toRequest(operation, schema);
    const describe = kind === 'fault' ? chaosFault : chaosInconclusive;
    const message = rateLimited ? chaosRateLimited(field, request) : describe(field, reason, request);
    return diagnose(message, path.length > 0 ? locator.placeOf(path.at(-1)!.field) : undefined);
  });
  const refused = findings.refusal.get('');
  if (refused) diagnostics.push(diagnose(chaosRejected(refused.reason)));
  if (stopped?.lastRequest) diagnostics.push(diagnose(withLastRequest(stopped.reason, stopped.lastRequest)));
  else if (stopped) diagnostics.push(diagnose(stopped.reason));
  return diagnostics;
}

/** Lists the reachable fields that returned no value and had no fault, each with the reason. */
export function listUnreached({ plans, resolved, findings }: ChaosRun, schema: SchemaIndex): UnreachedField[] {
  return [...plans].flatMap(([parent, { selections }]) =>
    schema.fieldsOf(parent).flatMap((definition) => {
      const field = fieldCoordinate({ parent, field: definition });
      if (resolved.has(field) || findings.fault.has(field)) return [];
      if (schema.skipped.has(definition)) return { field, reason: schema.skipped.get(definition)! };
      if (findings.refusal.has(field)) return { field, reason: `refused: ${findings.refusal.get(field)!.reason}` };
      if (findings.unclear.has(field)) return { field, reason: `unclear: ${findings.unclear.get(field)!.reason}` };
      const wasSelected = selections.some((selection) => selection.field === definition);
      return { field, reason: wasSelected ? `no ${parent} came back` : 'a required input has no possible value' };
    }),
  );
}
