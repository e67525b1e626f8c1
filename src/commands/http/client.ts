import { setTimeout as sleep } from 'node:timers/promises';
import type { Message } from '../../diagnostics/diagnostic.js';
import {
  accessDenied,
  blockedPort,
  notGraphql,
  rateLimited,
  redirected,
  responseTooLarge,
  timedOut,
  unreachable,
  withProxyHint,
} from '../../diagnostics/messages/remote.js';
import { isObject } from '../../typescript/json.js';
import { createProxyFetch, findProxy, type Fetch } from './proxy.js';
import { parseHttpUrl, prepareRequest } from './request.js';
import { parseRetryAfter, secondsUntilRetry } from './retry.js';

export interface ClientOptions {
  url: string;
  /** HTTP headers, each written as `Key: Value`. */
  headers?: string[];
  /** The time limit for one request, including reading the response body. Each retry has its own. */
  timeoutMs?: number;
  /** Called before the client waits to retry a request. */
  onProgress?: (step: string) => void;
}

export interface ServerError {
  message: string;
  path?: (string | number)[];
  extensions?: Record<string, unknown>;
}

/** An `answer` holds the server's raw text. Pass that text through `redact` before printing it. */
export type HttpResult =
  | { kind: 'answer'; status: number; data?: unknown; errors?: ServerError[] }
  | {
      kind: 'unreachable' | 'timeout' | 'redirect' | 'too-large' | 'rate-limited' | 'not-graphql';
      status?: number;
      message: Message;
    };

export interface HttpClient {
  /** The URL without its credentials and query string. */
  displayUrl: string;
  /** Replaces header values, URL credentials and the query string with `***`. */
  redact(text: string): string;
  /** Waits and retries if the server asks for that. See `secondsUntilRetry`. */
  send(body: { query: string; variables?: object; operationName?: string }): Promise<HttpResult>;
}

const TIMEOUT_MS = 30_000;
const MAX_MEGABYTES = 64;

function createRedactor(secrets: string[]): (text: string) => string {
  if (secrets.length === 0) return (text) => text;
  const patterns = [...secrets]
    .sort((a, b) => b.length - a.length)
    .map((secret) => {
      const literal = secret.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
      // Match a short value such as "1" or "en" only as a whole word, or it would be redacted inside other words.
      return secret.length < 4 ? `(?<![A-Za-z0-9])${literal}(?![A-Za-z0-9])` : literal;
    });
  const pattern = new RegExp(patterns.join('|'), 'g');
  return (text) => text.replace(pattern, '***');
}

/** Returns undefined if the decompressed body is larger than `MAX_MEGABYTES`. */
async function readBody({ body }: Response): Promise<string | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as unknown as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > MAX_MEGABYTES * 2 ** 20) return undefined;
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

function toServerError(error: unknown): ServerError {
  const { message, path, extensions } = isObject(error) ? error : { message: error, path: null, extensions: null };
  return {
    message: typeof message === 'string' ? message : 'An error with no message',
    ...(Array.isArray(path) && { path: path as (string | number)[] }),
    ...(isObject(extensions) && { extensions }),
  };
}

function parseResponse(text: string, status: number): HttpResult | undefined {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (!isObject(json)) return undefined;
  const errors = Array.isArray(json.errors) && json.errors.length > 0 ? json.errors.map(toServerError) : undefined;
  if (!errors && !isObject(json.data)) return undefined;
  return { kind: 'answer', status, data: json.data, ...(errors && { errors }) };
}

/** Returns the innermost error message. fetch only says "fetch failed", and puts the real reason in `cause`. */
function rootCause(thrown: unknown): string {
  const { cause, message, code } = thrown as { cause?: unknown; message?: string; code?: string };
  return cause ? rootCause(cause) : (message || code || 'the connection failed').trim();
}

export function createClient(options: ClientOptions): HttpClient | Message {
  const { timeoutMs = TIMEOUT_MS } = options;
  const request = prepareRequest(options.url, options.headers ?? []);
  if (!('secrets' in request)) return request;
  const { url, headers } = request;
  const displayUrl = url.origin + url.pathname;
  const redact = createRedactor(request.secrets);
  const proxy = findProxy(url);
  if (proxy && !('variable' in proxy)) return proxy;
  const post: Fetch = proxy ? createProxyFetch(proxy) : fetch;
  const proxyVariable = proxy?.variable;
  const mentionProxy = (failure: Message): Message => (proxyVariable ? withProxyHint(failure, proxyVariable) : failure);

  async function read(response: Response): Promise<HttpResult> {
    const { status } = response;
    if (status >= 300 && status < 400) {
      await response.body?.cancel();
      const location = response.headers.get('location');
      const target = location ? parseHttpUrl(location, url) : undefined;
      const message = redirected(displayUrl, status, target && redact(target.origin + target.pathname));
      return { kind: 'redirect', status, message };
    }
    if (status === 429) {
      await response.body?.cancel();
      return { kind: 'rate-limited', status, message: rateLimited(displayUrl, parseRetryAfter(response.headers)) };
    }
    const text = await readBody(response);
    if (text === undefined) return { kind: 'too-large', status, message: responseTooLarge(displayUrl, MAX_MEGABYTES) };
    const describe = status === 401 || status === 403 ? accessDenied : notGraphql;
    return (
      parseResponse(text, status) ?? {
        kind: 'not-graphql',
        status,
        message: mentionProxy(describe(displayUrl, status)),
      }
    );
  }

  /** Returns the result, or the number of seconds to wait before the next attempt. */
  async function attempt(body: string, retriesSoFar: number): Promise<HttpResult | number> {
    // fetch can hang if its first connection drops at once. Unlike AbortSignal.timeout, a timer keeps Node running.
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(() => controller.abort(), timeoutMs);
    try {
      const response = await post(url, { method: 'POST', headers: [...headers], body, redirect: 'manual', signal });
      const seconds = secondsUntilRetry(response.status, response.headers, retriesSoFar);
      if (seconds === undefined) return await read(response);
      await response.body?.cancel();
      return seconds;
    } catch (thrown) {
      if (signal.aborted) return { kind: 'timeout', message: mentionProxy(timedOut(displayUrl, timeoutMs)) };
      const reason = rootCause(thrown);
      const message =
        reason === 'bad port' ? blockedPort(displayUrl) : mentionProxy(unreachable(displayUrl, redact(reason)));
      return { kind: 'unreachable', message };
    } finally {
      clearTimeout(timer);
    }
  }

  async function send(body: object): Promise<HttpResult> {
    for (let retries = 0; ; retries++) {
      const outcome = await attempt(JSON.stringify(body), retries);
      if (typeof outcome !== 'number') return outcome;
      options.onProgress?.(`The server is busy, retrying in ${outcome} s`);
      await sleep(outcome * 1000);
    }
  }

  return { displayUrl, redact, send };
}
