import { error, type Message } from '../diagnostic.js';

export const badUrl = (): Message =>
  error(
    'remote-bad-url',
    "The server's address is not an http or https URL",
    'Give the whole URL, such as http://localhost:4000/graphql.',
  );

export const badHeader = (position: number, problem: string): Message =>
  error('remote-bad-header', `Header ${position} ${problem}`, 'Write each header as -H "Key: Value", with the quotes.');

export const duplicateCredentials = (): Message =>
  error('remote-bad-header', 'The URL holds credentials, and so does an Authorization header', 'Keep one of the two.');

export const badProxy = (variable: string): Message =>
  error(
    'remote-bad-proxy',
    `The environment variable ${variable} is not an http or https URL`,
    'Set it to a URL such as http://proxy.example.com:3128, or unset it.',
  );

export const unreachable = (url: string, reason: string): Message =>
  error('remote-unreachable', `No answer from ${url}: ${reason}`, 'Check the URL, and that the server is running.');

export const withProxyHint = (failure: Message, variable: string): Message => ({
  ...failure,
  fix: `${failure.fix} ${variable} is set, so also check that proxy. Hosts listed in NO_PROXY do not use it.`,
});

export const rateLimited = (url: string, seconds: number | undefined): Message =>
  error(
    'remote-rate-limited',
    `${url} is limiting the rate of requests (HTTP 429)${seconds ? `, and asks to wait ${seconds} s` : ''}`,
    'Try again later, raise the limit, or send credentials that have a higher one with -H.',
  );

export const blockedPort = (url: string): Message =>
  error(
    'remote-unreachable',
    `Cannot connect to ${url}: fetch blocks this port, which belongs to another protocol`,
    'Serve on another port, such as 4000.',
  );

export const timedOut = (url: string, milliseconds: number): Message =>
  error(
    'remote-timeout',
    `${url} did not finish responding within ${milliseconds / 1000} s`,
    "Look in the server's log for the cause of the delay.",
  );

export const redirected = (url: string, status: number, target: string | undefined): Message =>
  error(
    'remote-redirect',
    `${url} redirects${target ? ` to ${target}` : ''} (HTTP ${status}), and no redirect is followed`,
    'If you trust that address with your headers, give it as the URL.',
  );

export const responseTooLarge = (url: string, megabytes: number): Message =>
  error(
    'remote-too-large',
    `The answer of ${url} is over ${megabytes} MB`,
    'Check that the URL is a GraphQL endpoint.',
  );

export const notGraphql = (url: string, status: number): Message =>
  error(
    'remote-not-graphql',
    `${url} answered with HTTP ${status}, and not with a GraphQL result`,
    status >= 500 ? "Look in the server's log." : 'Check the path of the URL, which is often /graphql.',
  );

export const accessDenied = (url: string, status: number, serverMessage?: string): Message =>
  error(
    'remote-refused',
    `${url} refused access (HTTP ${status})${serverMessage ? `: ${serverMessage}` : ''}`,
    'Send credentials that it accepts, as in -H "Authorization: Bearer $TOKEN".',
  );

export const introspectionDisabled = (url: string, serverMessage: string): Message =>
  error(
    'pull-introspection-off',
    `${url} does not allow introspection: ${serverMessage}`,
    'Pull from a server that allows it, such as one for development, or send the credentials that it needs with -H.',
  );

export const introspectionFailed = (url: string, status: number, serverMessage: string): Message =>
  error(
    'pull-failed',
    `${url} gave no schema (HTTP ${status}): ${serverMessage}`,
    'Check that the server allows introspection, and send any credentials that it needs with -H.',
  );

export const brokenSchema = (url: string, reason: string): Message =>
  error('pull-broken-schema', `The schema from ${url} is broken: ${reason}`, 'Fix it on the server, and pull again.');

export const outputNeeded = (why: string): Message =>
  error('pull-needs-output', `There is no file to pull into, since ${why}`, 'Name one, as in -o remote.graphql.');

export const outputIsCode = (path: string): Message =>
  error(
    'pull-needs-output',
    `${path} would be read as code, but pull writes SDL or JSON`,
    'Name a .graphql or .json file with -o.',
  );

export const handWrittenPullTarget = (path: string): Message =>
  error(
    'hand-written',
    `${path} was not written by pull, so it was not replaced`,
    'Name another file with -o. Pass --force to replace this one.',
  );
