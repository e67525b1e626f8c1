import type { Message } from '../../diagnostics/diagnostic.js';
import type { Client } from '../http/client.js';
import { readAnswer, unread, type Reading } from './check-response.js';
import { fault } from './classify-error.js';
import { requestOf, type Operation, type Request } from './operation.js';
import type { Schema } from './schema.js';

export type Send = (operation: Operation) => Promise<Reading>;

/** Ends the run: nothing more can be learnt from this server. */
export class Stopped extends Error {
  readonly reason: Message;
  /** What was on its way, if the server had answered before. */
  readonly during?: Request;

  constructor(reason: Message, during?: Request) {
    super(reason.message);
    this.reason = reason;
    this.during = during;
  }
}

/** A gateway turns these away before any GraphQL server sees them. */
const REFUSING = [401, 403, 413, 429];

export function createSender(client: Client, schema: Schema, timeoutMs: number): Send {
  let hasAnswered = false;
  let last: Request | undefined;
  return async (operation) => {
    const request = requestOf(operation, schema);
    if (operation.asks.length > 0) last = request;
    const reply = await client.send(request);
    if (reply.kind === 'answer') {
      hasAnswered = true;
      return readAnswer(reply, operation, schema, client.redact);
    }
    const { kind, status = 0, message } = reply;
    if (kind === 'timeout' && operation.asks.length > 0) {
      return unread({ ...fault(`there was no reply within ${timeoutMs / 1000} s`), slow: true });
    }
    if (status >= 500) return unread(fault(`the server answered with status ${status}`));
    if (kind === 'too-large') return unread({ kind: 'unclear', reason: message.message });
    if (kind === 'not-graphql' && hasAnswered) {
      const reason = `the reply, with status ${status}, is not GraphQL`;
      return unread({ kind: REFUSING.includes(status) ? 'refusal' : 'fault', reason });
    }
    throw new Stopped(message, hasAnswered ? last : undefined);
  };
}
