import type { ServerError } from '../http/client.js';

export interface Diagnosis {
  /** A `fault` is a server bug, and a `refusal` is a deliberate error. `unclear` means that it could be either. */
  kind: 'fault' | 'refusal' | 'unclear';
  reason: string;
  /** True if the server replaced the real error with a generic message. */
  masked?: boolean;
  /** True if a made-up value of a custom scalar could cause the same error. */
  mayBeBadGuess?: boolean;
  timedOut?: boolean;
  rateLimited?: boolean;
}

const NULL_VIOLATION = /^Cannot return null for non-nullable/i;
const NOT_IMPLEMENTED = /^not implemented|^(function|method) not implemented/i;
const MASKED_ERROR = /^(unexpected (execution )?error|internal (server |system )?error)\b/i;
/** The graphql-js errors for a resolver result of the wrong type. Only their text tells them from deliberate errors. */
const TYPE_MISMATCH =
  /^(\w+|Enum "\w+") cannot represent|^Expected Iterable|^Abstract type "|^Runtime Object type "|^Expected value of type "|^Expected `.*` to return/;
const RUNTIME_ERROR =
  /^Cannot (read|set|destructure) propert|is not (a function|iterable|a constructor|defined)$|^Maximum call stack|^Invalid time value|^fetch failed|\bE(CONNREFUSED|CONNRESET|NOENT|TIMEDOUT)\b/;
const SCHEMA_MISMATCH =
  /^Cannot query field|^Unknown (argument|type|field)|is not defined by type|does not exist in "\w+" enum|used in position expecting|must (not )?have a selection|(is required, but it was|of required type "[^"]+" was) not provided|cannot be spread here|not configured to execute|(doesn't|does not) exist on (the )?type/;
/**
 * A variable that does not fit the server's input type, in the words of graphql 16, of 17, and of both. These do not
 * match a value that a custom scalar rejects, which may only be a bad guess of ours.
 */
const INPUT_MISMATCH = [
  /Expected non-nullable type "[^"]+" not to be null|Expected type "\w+" to be an object|for OneOf type "/,
  /Expected value of (non-null )?type "[^"]+" (not to be null|to be an object|to include required field|not to include unknown field)|Within OneOf Input Object type "/,
  /[:;] Enum "\w+" cannot represent/,
];
/** An input field has another built-in scalar type on the server, or a custom scalar delegates to a built-in one. */
const BUILT_IN_SCALAR_ERROR = /[:;] (Int|Float|String|Boolean|ID) cannot represent/;
const QUERY_LIMIT = /depth|complex|cost|limit|exceed|too (many|deep|large)/i;

export const fault = (reason: string): Diagnosis => ({ kind: 'fault', reason });

export const quoteError = (message: string, redact: (text: string) => string): string =>
  JSON.stringify(redact(message).slice(0, 300));

export function classifyError({ message, path, extensions }: ServerError, redact: (text: string) => string): Diagnosis {
  const { code, stacktrace, exception } = Object(extensions) as Record<string, unknown>;
  const quoted = quoteError(message, redact);
  const refusal: Diagnosis = { kind: 'refusal', reason: quoted };
  if (!Array.isArray(path)) {
    const isVariableError = /^Variable "\$\w+" (got|has) invalid/.test(message);
    const isInvalid = code === 'GRAPHQL_VALIDATION_FAILED' && !isVariableError && !QUERY_LIMIT.test(message);
    const isInputMismatch = isVariableError && INPUT_MISMATCH.some((pattern) => pattern.test(message));
    if (isInvalid || isInputMismatch || SCHEMA_MISMATCH.test(message))
      return fault(`the server's schema is not this one: ${quoted}`);
    if (isVariableError && BUILT_IN_SCALAR_ERROR.test(message))
      return { ...fault(`the server's schema is not this one: ${quoted}`), mayBeBadGuess: true };
    if (isVariableError) return refusal;
  }
  if (NULL_VIOLATION.test(message)) return fault('it gave null where the schema allows none');
  if (NOT_IMPLEMENTED.test(message)) return fault(`it is a stub: ${quoted}`);
  if (TYPE_MISMATCH.test(message)) return fault(`its value does not fit the schema: ${quoted}`);
  const internal = fault(`it failed with an internal error: ${quoted}`);
  if (MASKED_ERROR.test(message)) return { ...internal, masked: true };
  if (code !== undefined && code !== 'INTERNAL_SERVER_ERROR') return refusal;
  if (RUNTIME_ERROR.test(message)) return internal;
  if (code === undefined) return refusal;

  // Apollo uses INTERNAL_SERVER_ERROR for every error without a code. Only the stack trace shows what was thrown.
  const stack: unknown = stacktrace ?? Object(exception).stacktrace;
  if (!Array.isArray(stack) || stack.length === 0) return { kind: 'unclear', reason: quoted };
  return /^GraphQLError\b/.test(String(stack[0])) ? refusal : internal;
}
