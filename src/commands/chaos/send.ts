import type { Message } from '../../diagnostics/diagnostic.js';
import { chaosServerDown } from '../../diagnostics/messages/chaos.js';
import type { HttpClient } from '../http/client.js';
import { analyzeResponse, emptyAnalysis, type ResponseAnalysis } from './check-response.js';
import { fault, quoteError } from './classify-error.js';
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
const PROXY_REJECTION_STATUSES = [401, 403, 413];

export function createSender(client: HttpClient, schema: SchemaIndex, timeoutMs: number): Send {
  let hasResponded = false;
  let lastRequest: OperationRequest | undefined;
  return async (operation) => {
    const request = toRequest(operation, schema);
    // An operation with no selections is `{ __typename }`. If that fails, no field is to blame.
    const hasFields = operation.selections.length > 0;
    if (hasFields) lastRequest = request;
    const response = await client.send(request);
    const { status = 0 } = response;
    const stop = (reason: Message): StopRunError => new StopRunError(reason, hasResponded ? lastRequest : undefined);
    if (status >= 500 && !hasFields) {
      const error = response.kind === 'answer' ? response.errors?.[0] : undefined;
      throw stop(chaosServerDown(client.displayUrl, status, error && quoteError(error.message, client.redact)));
    }
    if (response.kind === 'answer') {
      hasResponded ||= status < 500 || response.data !== undefined;
      return analyzeResponse(response, operation, schema, client.redact);
    }
    const { kind, message } = response;
    if (kind === 'timeout' && hasFields) {
      return emptyAnalysis({ ...fault(`there was no reply within ${timeoutMs / 1000} s`), timedOut: true });
    }
    if (kind === 'rate-limited' && hasFields) {
      return emptyAnalysis({ kind: 'unclear', reason: 'the rate limit refused it', rateLimited: true });
    }
    if (status >= 500) return emptyAnalysis(fault(`the server answered with status ${status}`));
    if (kind === 'too-large') return emptyAnalysis({ kind: 'unclear', reason: message.message });
    if (kind === 'not-graphql' && hasResponded) {
      const reason = `the reply, with status ${status}, is not GraphQL`;
      return emptyAnalysis({ kind: PROXY_REJECTION_STATUSES.includes(status) ? 'refusal' : 'fault', reason });
    }
    throw stop(message);
  };
}
