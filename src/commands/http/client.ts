import type { Message } from '../../diagnostics/diagnostic.js';
import {
  blockedPort,
  notGraphql,
  redirected,
  refused,
  responseTooLarge,
  timedOut,
  unreachable,
} from '../../diagnostics/messages/remote.js';
import { httpUrl, prepareRequest } from './request.js';

export interface ClientOptions {
  url: string;
  /** Each as "Key: Value". */
  headers?: string[];
  /** For one request, up to the last byte of its answer. */
  timeoutMs?: number;
}

export interface ServerError {
  message: string;
  path?: (string | number)[];
  extensions?: Record<string, unknown>;
}

/** An answer is as the server sent it: pass its text through `redact` before showing it. */
export type HttpResult =
  | { kind: 'answer'; status: number; data?: unknown; errors?: ServerError[] }
  | { kind: 'unreachable' | 'timeout' | 'redirect' | 'too-large' | 'not-graphql'; status?: number; message: Message };

export interface Client {
  /** The URL without its credentials and query. */
  shownUrl: string;
  /** Hides the headers' values, and the URL's credentials and query. */
  redact(text: string): string;
  send(body: { query: string; variables?: object; operationName?: string }): Promise<HttpResult>;
}

const TIMEOUT_MS = 30_000;
const MAX_MEGABYTES = 64;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function redactor(secrets: string[]): (text: string) => string {
  if (secrets.length === 0) return (text) => text;
  const patterns = [...secrets]
    .sort((a, b) => b.length - a.length)
    .map((secret) => {
      const literal = secret.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
      // A value such as "1" or "en" would otherwise be cut out of every word.
      return secret.length < 4 ? `(?<![A-Za-z0-9])${literal}(?![A-Za-z0-9])` : literal;
    });
  const pattern = new RegExp(patterns.join('|'), 'g');
  return (text) => text.replace(pattern, '***');
}

/** Nothing, if the body is over the limit once it is unpacked. */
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

function serverError(error: unknown): ServerError {
  const { message, path, extensions } = isRecord(error) ? error : { message: error, path: null, extensions: null };
  return {
    message: typeof message === 'string' ? message : 'An error with no message',
    ...(Array.isArray(path) && { path: path as (string | number)[] }),
    ...(isRecord(extensions) && { extensions }),
  };
}

function parseAnswer(text: string, status: number): HttpResult | undefined {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (!isRecord(json)) return undefined;
  const errors = Array.isArray(json.errors) && json.errors.length > 0 ? json.errors.map(serverError) : undefined;
  if (!errors && !isRecord(json.data)) return undefined;
  return { kind: 'answer', status, data: json.data, ...(errors && { errors }) };
}

/** fetch says only "fetch failed", and keeps the reason in `cause`. */
function causeOf(thrown: unknown): string {
  const { cause, message, code } = thrown as { cause?: unknown; message?: string; code?: string };
  return cause ? causeOf(cause) : (message || code || 'the connection failed').trim();
}

export function createClient({
  url: address,
  headers: lines = [],
  timeoutMs = TIMEOUT_MS,
}: ClientOptions): Client | Message {
  const request = prepareRequest(address, lines);
  if (!('secrets' in request)) return request;
  const { url, headers } = request;
  const shownUrl = url.origin + url.pathname;
  const redact = redactor(request.secrets);

  async function read(response: Response): Promise<HttpResult> {
    const { status } = response;
    if (status >= 300 && status < 400) {
      await response.body?.cancel();
      const location = response.headers.get('location');
      const target = location ? httpUrl(location, url) : undefined;
      return {
        kind: 'redirect',
        status,
        message: redirected(shownUrl, status, target && redact(target.origin + target.pathname)),
      };
    }
    const text = await readBody(response);
    if (text === undefined) return { kind: 'too-large', status, message: responseTooLarge(shownUrl, MAX_MEGABYTES) };
    const explain = status === 401 || status === 403 ? refused : notGraphql;
    return parseAnswer(text, status) ?? { kind: 'not-graphql', status, message: explain(shownUrl, status) };
  }

  async function send(body: object): Promise<HttpResult> {
    // fetch may never settle if the first connection is dropped at once, and AbortSignal.timeout keeps no process alive.
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(() => controller.abort(), timeoutMs);
    try {
      return await read(
        await fetch(url, { method: 'POST', headers, body: JSON.stringify(body), redirect: 'manual', signal }),
      );
    } catch (thrown) {
      if (signal.aborted) return { kind: 'timeout', message: timedOut(shownUrl, timeoutMs) };
      const reason = causeOf(thrown);
      return {
        kind: 'unreachable',
        message: reason === 'bad port' ? blockedPort(shownUrl) : unreachable(shownUrl, redact(reason)),
      };
    } finally {
      clearTimeout(timer);
    }
  }

  return { shownUrl, redact, send };
}
