import type { Message } from '../../diagnostics/diagnostic.js';
import type { HttpClient } from '../http/client.js';
import { analyzeResponse, emptyAnalysis, type ResponseAnalysis } from './check-response.js';
import { fault } from './classify-error.js';
import { toRequest, type Operation, type OperationRequest } from './operation.js';
import type { SchemaIndex } from './schema.js';

export type Send = (operation: Operation) => Promise<ResponseAnalysis>;

/** Thrown to end the run when the server is unreachable or unusable. */
export class StopRunError extends Error {
  readonly reason: Message;
  /** The last request sent. Undefined if the server never responded. */
  readonly lastRequest?: OperationRequest;

  constructor(reason: Message, lastRequest?: OperationRequest) {
    super(reason.message);
    this.reason = reason;
    this.lastRequest = lastRequest;
  }
}

/** The statuses with which a proxy rejects a request before it reaches the GraphQL server. */
const PROXY_REJECTION_STATUSES = [401, 403, 413, 429];

export function createSender(client: HttpClient, schema: SchemaIndex, timeoutMs: number): Send {
  let hasResponded = false;
  let lastRequest: OperationRequest | undefined;
  return async (operation) => {
    const request = toRequest(operation, schema);
    if (operation.selections.length > 0) lastRequest = request;
    const response = await client.send(request);
    if (response.kind === 'answer') {
      hasResponded = true;
      return analyzeResponse(response, operation, schema, client.redact);
    }
    const { kind, status = 0, message } = response;
    if (kind === 'timeout' && operation.selections.length > 0) {
      return emptyAnalysis({ ...fault(`there was no reply within ${timeoutMs / 1000} s`), timedOut: true });
    }
    if (status >= 500) return emptyAnalysis(fault(`the server answered with status ${status}`));
    if (kind === 'too-large') return emptyAnalysis({ kind: 'unclear', reason: message.message });
    if (kind === 'not-graphql' && hasResponded) {
      const reason = `the reply, with status ${status}, is not GraphQL`;
      return emptyAnalysis({ kind: PROXY_REJECTION_STATUSES.includes(status) ? 'refusal' : 'fault', reason });
    }
    throw new StopRunError(message, hasResponded ? lastRequest : undefined);
  };
}
