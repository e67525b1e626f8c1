import type { Message } from '../../diagnostics/diagnostic.js';
import { badHeader, badUrl, duplicateCredentials } from '../../diagnostics/messages/remote.js';

export interface PreparedRequest {
  /** The URL without credentials, because fetch accepts them only in a header. */
  url: URL;
  headers: Headers;
  /** The values to redact, in every encoding in which a server might echo them. */
  secrets: string[];
}

const SET_BY_FETCH = /^(host|content-length|transfer-encoding|connection|keep-alive|upgrade|expect)$/i;

export function parseHttpUrl(text: string, base?: URL): URL | undefined {
  const url = URL.canParse(text, base?.href) ? new URL(text, base) : undefined;
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}

function tryDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Splits a header value, because a server may echo a token without its `Bearer` prefix, or one cookie of several. */
function secretsInHeader(value: string): string[] {
  return [
    value,
    value.replace(/^\S+\s+/, ''),
    ...value.split(/[;,]/).map((part) => part.replace(/^[^=]*=(?=[^=])/, '').trim()),
  ];
}

export function prepareRequest(address: string, lines: string[]): PreparedRequest | Message {
  const url = parseHttpUrl(address);
  if (!url) return badUrl();
  const headers = new Headers();
  const secrets: string[] = [];
  for (const [index, line] of lines.entries()) {
    const [, name, value] = /^([\w!#$%&'*+.^`|~-]+):(.*)$/s.exec(line.trim()) ?? [];
    if (name === undefined || value === undefined)
      return badHeader(index + 1, 'does not start with a name and a colon');
    if (value === '') return badHeader(index + 1, 'has no value');
    if (/[^\t -~\xa0-\xff]/.test(value)) return badHeader(index + 1, 'holds a character that HTTP does not allow');
    if (SET_BY_FETCH.test(name)) return badHeader(index + 1, `is ${name}, which fetch does not let a caller set`);
    headers.append(name, value);
    secrets.push(...secretsInHeader(value.trim()));
  }
  if (url.username || url.password) {
    if (headers.has('authorization')) return duplicateCredentials();
    const token = Buffer.from(`${tryDecode(url.username)}:${tryDecode(url.password)}`).toString('base64');
    headers.set('authorization', `Basic ${token}`);
    secrets.push(token, url.username, url.password);
    url.username = url.password = '';
  }
  const query = url.search.slice(1);
  secrets.push(query, ...query.split('&').map((pair) => pair.replace(/^[^=]*=/, '')), ...url.searchParams.values());
  if (!headers.has('content-type')) headers.set('content-type', 'application/json');
  if (!headers.has('accept')) headers.set('accept', 'application/graphql-response+json, application/json');
  const encodings = secrets.flatMap((secret) => [
    secret,
    tryDecode(secret),
    encodeURIComponent(secret),
    JSON.stringify(secret).slice(1, -1),
  ]);
  return { url, headers, secrets: [...new Set(encodings)].filter(Boolean) };
}
