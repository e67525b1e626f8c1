import { error, warning, type Message } from '../diagnostic.js';

interface Request {
  query: string;
  variables: object;
}

const formatRequest = ({ query, variables }: Request): string =>
  Object.keys(variables).length > 0 ? `${query}\nwith the variables ${JSON.stringify(variables)}` : query;

export const chaosFault = (field: string, reason: string, request: Request): Message =>
  warning(
    'chaos-fault',
    `${field || 'The server'} is at fault: ${reason}`,
    `Fix the server or the schema. This operation reproduces the failure:\n${formatRequest(request)}`,
  );

export const chaosInconclusive = (field: string, reason: string, request: Request): Message =>
  warning(
    'chaos-unclear',
    `The reply does not tell whether ${field || 'the server'} is at fault: ${reason}`,
    "Give deliberate errors an extensions.code of their own, or turn on Apollo's includeStacktraceInErrorResponses. " +
      `If the reply is too large, paginate the field. The operation was:\n${formatRequest(request)}`,
  );

export const chaosRejected = (reason: string): Message =>
  warning(
    'chaos-refused',
    `The server refused even { __typename }, so those operations checked nothing: ${reason}`,
    'Pass the headers that it needs with -H "Key: Value", or lift its rate limit.',
  );

export const chaosRateLimited = (field: string, request: Request): Message =>
  warning(
    'chaos-rate-limited',
    `${field} was not fully checked, because the server's rate limit refused an operation (HTTP 429)`,
    `Raise the limit for this run, or send credentials that have a higher one with -H. The operation was:\n${formatRequest(request)}`,
  );

export const chaosServerDown = (url: string, status: number, serverMessage?: string): Message =>
  error(
    'chaos-server-down',
    `${url} answers even { __typename } with HTTP ${status}${serverMessage ? `: ${serverMessage}` : ''}`,
    "Look in the server's log. If the URL is a gateway, check that the server behind it is running.",
  );

export const invalidChaosOption = (option: string, wanted: string): Message =>
  error('chaos-option', `"${option}" must be ${wanted}`, 'Correct the value, or leave the option out.');

export const chaosNoRoot = (): Message =>
  error('chaos-no-root', 'The schema has no query to send', 'Add a Query type, or pass -m to send mutations.');

export const withLastRequest = (reason: Message, request: Request): Message => ({
  ...reason,
  fix: `${reason.fix}\nThe server had answered until this was sent:\n${formatRequest(request)}`,
});
