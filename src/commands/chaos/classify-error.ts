import type { ServerError } from '../http/client.js';

export interface Verdict {
  /** `unclear` is what the reply gives no means to tell. */
  kind: 'fault' | 'refusal' | 'unclear';
  reason: string;
  /** The server hid the cause. */
  masked?: boolean;
  slow?: boolean;
}

const NULL = /^Cannot return null for non-nullable/i;
const STUB = /^not implemented|^(function|method) not implemented/i;
const MASKED = /^(unexpected (execution )?error|internal (server |system )?error)\b/i;
/** What graphql-js says of a resolver's result. It raises these as it would a deliberate error. */
const MISFIT =
  /^(\w+|Enum "\w+") cannot represent|^Expected Iterable|^Abstract type "|^Runtime Object type "|^Expected value of type "|^Expected `.*` to return/;
const CRASH =
  /^Cannot (read|set|destructure) propert|is not (a function|iterable|a constructor|defined)$|^Maximum call stack|^Invalid time value|^fetch failed|\bE(CONNREFUSED|CONNRESET|NOENT|TIMEDOUT)\b/;
const OTHER_SCHEMA =
  /^Cannot query field|^Unknown (argument|type|field)|is not defined by type|does not exist in "\w+" enum|used in position expecting|must (not )?have a selection|(is required, but it was|of required type "[^"]+" was) not provided|cannot be spread here|not configured to execute|(doesn't|does not) exist on (the )?type/;
const LIMIT = /depth|complex|cost|limit|exceed|too (many|deep|large)/i;

export const fault = (reason: string): Verdict => ({ kind: 'fault', reason });

export function judgeError({ message, path, extensions }: ServerError, redact: (text: string) => string): Verdict {
  const { code, stacktrace, exception } = Object(extensions) as Record<string, unknown>;
  const said = JSON.stringify(redact(message).slice(0, 300));
  const refusal: Verdict = { kind: 'refusal', reason: said };
  if (!Array.isArray(path)) {
    const isOfVariable = /^Variable "\$\w+" (got|has) invalid/.test(message);
    const isInvalid = code === 'GRAPHQL_VALIDATION_FAILED' && !isOfVariable && !LIMIT.test(message);
    if (isInvalid || OTHER_SCHEMA.test(message)) return fault(`the server's schema is not this one: ${said}`);
    if (isOfVariable) return refusal;
  }
  if (NULL.test(message)) return fault('it gave null where the schema allows none');
  if (STUB.test(message)) return fault(`it is a stub: ${said}`);
  if (MISFIT.test(message)) return fault(`its value does not fit the schema: ${said}`);
  const internal = fault(`it failed with an internal error: ${said}`);
  if (MASKED.test(message)) return { ...internal, masked: true };
  if (code !== undefined && code !== 'INTERNAL_SERVER_ERROR') return refusal;
  if (CRASH.test(message)) return internal;
  if (code === undefined) return refusal;

  // Apollo gives this code to every error that has none. Only the stack tells what was thrown.
  const stack: unknown = stacktrace ?? Object(exception).stacktrace;
  if (!Array.isArray(stack) || stack.length === 0) return { kind: 'unclear', reason: said };
  return /^GraphQLError\b/.test(String(stack[0])) ? refusal : internal;
}
