import { error, warning, type Message } from '../diagnostic.js';

interface Request {
  query: string;
  variables: object;
}

const shown = ({ query, variables }: Request): string =>
  Object.keys(variables).length > 0 ? `${query}\nwith the variables ${JSON.stringify(variables)}` : query;

export const chaosFault = (field: string, reason: string, request: Request): Message =>
  warning(
    'chaos-fault',
    `${field || 'The server'} is at fault: ${reason}`,
    `Fix the server or the schema. This operation reproduces the failure:\n${shown(request)}`,
  );

export const chaosUnclear = (field: string, reason: string, request: Request): Message =>
  warning(
    'chaos-unclear',
    `The reply does not tell whether ${field || 'the server'} is at fault: ${reason}`,
    "Give deliberate errors an extensions.code of their own, or turn on Apollo's includeStacktraceInErrorResponses. " +
      `If the reply is too large, paginate the field. The operation was:\n${shown(request)}`,
  );

export const chaosRefused = (reason: string): Message =>
  warning(
    'chaos-refused',
    `The server refused even { __typename }, so those operations checked nothing: ${reason}`,
    'Pass the headers that it needs with -H "Key: Value", or lift its rate limit.',
  );

export const chaosOption = (option: string, wanted: string): Message =>
  error('chaos-option', `"${option}" must be ${wanted}`, 'Correct the value, or leave the option out.');

export const chaosNoRoot = (): Message =>
  error('chaos-no-root', 'The schema has no query to send', 'Add a Query type, or pass -m to send mutations.');

export const stoppedDuring = (reason: Message, request: Request): Message => ({
  ...reason,
  fix: `${reason.fix}\nThe server had answered until this was sent:\n${shown(request)}`,
});
