import type { ServerError } from '../http/client.js';

export interface Diagnosis {
  /** A `fault` is a server bug, and a `refusal` is a deliberate error. `unclear` means that it could be either. */
  kind: 'fault' | 'refusal' | 'unclear';
  reason: string;
  /** True if the server replaced the real error with a generic message. */
  masked?: boolean;
  timedOut?: boolean;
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
const QUERY_LIMIT = /depth|complex|cost|limit|exceed|too (many|deep|large)/i;

export const fault = (reason: string): Diagnosis => ({ kind: 'fault', reason });

export function classifyError({ message, path, extensions }: ServerError, redact: (text: string) => string): Diagnosis {
  const { code, stacktrace, exception } = Object(extensions) as Record<string, unknown>;
  const quoted = JSON.stringify(redact(message).slice(0, 300));
  const refusal: Diagnosis = { kind: 'refusal', reason: quoted };
  if (!Array.isArray(path)) {
    const isVariableError = /^Variable "\$\w+" (got|has) invalid/.test(message);
    const isInvalid = code === 'GRAPHQL_VALIDATION_FAILED' && !isVariableError && !QUERY_LIMIT.test(message);
    if (isInvalid || SCHEMA_MISMATCH.test(message)) return fault(`the server's schema is not this one: ${quoted}`);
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
