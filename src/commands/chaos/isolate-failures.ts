import { Kind } from 'graphql/language/kinds.js';
import type { Finding, ResponseAnalysis } from './check-response.js';
import type { Diagnosis } from './classify-error.js';
import {
  buildOperation,
  countFields,
  fieldCoordinate,
  omitFields,
  type FieldPath,
  type Operation,
  type SelectionSet,
} from './operation.js';
import type { Send } from './send.js';

export interface IsolatedFinding extends Finding {
  operation: Operation;
  /** True if the response named no field, so the field was found by bisecting the operation. */
  bisected?: boolean;
}

/** The combined results of one operation and its follow-up requests. */
export interface ProbeResult extends Pick<ResponseAnalysis, 'resolved' | 'objects'> {
  findings: IsolatedFinding[];
}

/**
 * Returns a function that sends an operation. If a failure names no field, it bisects the operation to find the field.
 * @param thorough also retry the fields that were hidden by a rejected request or by a null that propagated up
 */
export function createProbe(send: Send, thorough: boolean): (operation: Operation) => Promise<ProbeResult> {
  /** The fields that timed out, by coordinate. Bisecting a timeout is slow, so it is done once per field. */
  const timeouts = new Map<string, IsolatedFinding>();

  return async ({ kind, selections: roots }) => {
    const result: ProbeResult = { findings: [], resolved: new Set(), objects: new Map() };

    async function sendAndRecord(path: FieldPath, selections: SelectionSet): Promise<ResponseAnalysis> {
      const operation = buildOperation(kind, path, selections);
      const analysis = await send(operation);
      for (const finding of analysis.findings) result.findings.push({ ...finding, operation });
      for (const field of analysis.resolved) result.resolved.add(field);
      for (const [edge, object] of analysis.objects) result.objects.set(edge, object);
      return analysis;
    }

    function blame(diagnosis: Diagnosis, path: FieldPath, selections: SelectionSet = []): void {
      const last = selections.length === 0 ? path.at(-1) : undefined;
      const operation = buildOperation(kind, path, selections);
      const finding: IsolatedFinding = { ...diagnosis, path, operation, bisected: true };
      if ((diagnosis.masked || diagnosis.mayBeBadGuess) && last?.args.some(({ guessed }) => guessed)) {
        Object.assign(finding, { kind: 'refusal', reason: 'a made-up value of a custom scalar' });
      }
      if (diagnosis.timedOut && last) timeouts.set(fieldCoordinate(last), finding);
      result.findings.push(finding);
    }

    /** Finds which of `selections` cause the failure. `path` alone is known to succeed. */
    async function bisect(diagnosis: Diagnosis, path: FieldPath, selections: SelectionSet): Promise<void> {
      if (selections.length > 1) {
        const half = selections.length >> 1;
        const passed = [await attempt(path, selections.slice(0, half)), await attempt(path, selections.slice(half))];
        if (passed.every(Boolean) && diagnosis.kind === 'fault') blame(diagnosis, path, selections);
        return;
      }
      const extended = [...path, ...selections];
      const children = selections[0]?.children ?? [];
      const ownError = children.length > 0 ? (await sendAndRecord(extended, [])).requestError : diagnosis;
      return ownError ? blame(ownError, extended) : bisect(diagnosis, extended, children);
    }

    /** Sends `selections` under `path`. Returns false if the request failed as a whole. */
    async function attempt(path: FieldPath, selections: SelectionSet): Promise<boolean> {
      const { requestError, findings } = await sendAndRecord(path, selections);
      if (!requestError) {
        const nonNull = findings
          .map((found) => found.path.at(-1)!)
          .filter(({ field }) => field.type.kind === Kind.NON_NULL_TYPE);
        if (thorough) await attemptWithout(new Set(nonNull.map(fieldCoordinate)), path, selections);
        return true;
      }
      const baseError = path.length === 0 ? (await sendAndRecord([], [])).requestError : undefined;
      const isSelected = (field: string): boolean =>
        countFields(omitFields(selections, new Set([field]))) < countFields(selections);
      const knownSlow = requestError.timedOut ? [...timeouts].filter(([field]) => isSelected(field)) : [];
      if (baseError) blame(baseError, []);
      // Do not bisect after a rate limit, because bisecting sends even more requests.
      else if (requestError.rateLimited)
        result.findings.push({
          ...requestError,
          path: [...path, selections[0]],
          operation: buildOperation(kind, path, selections),
        });
      else if (requestError.kind === 'refusal' && !thorough) blame(requestError, [...path, selections[0]]);
      else if (knownSlow.length === 0) await bisect(requestError, path, selections);
      else {
        result.findings.push(...knownSlow.map(([, finding]) => finding));
        await attemptWithout(new Set(timeouts.keys()), path, selections);
      }
      return false;
    }

    async function attemptWithout(
      fields: ReadonlySet<string>,
      path: FieldPath,
      selections: SelectionSet,
    ): Promise<void> {
      const rest = omitFields(selections, fields);
      if (rest.length > 0 && countFields(rest) < countFields(selections)) await attempt(path, rest);
    }

    await attempt([], roots);
    return result;
  };
}
