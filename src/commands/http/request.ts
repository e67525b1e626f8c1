import type { Message } from '../../diagnostics/diagnostic.js';
import { badHeader, badUrl, twoCredentials } from '../../diagnostics/messages/remote.js';

export interface Request {
  /** Without credentials, which fetch takes only as a header. */
  url: URL;
  headers: Headers;
  /** Every spelling in which a server may echo what it was given in confidence. */
  secrets: string[];
}

const SET_BY_FETCH = /^(host|content-length|transfer-encoding|connection|keep-alive|upgrade|expect)$/i;

export function httpUrl(text: string, base?: URL): URL | undefined {
  const url = URL.canParse(text, base?.href) ? new URL(text, base) : undefined;
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A server may echo a token without its scheme, or one cookie of several. */
function partsOf(value: string): string[] {
  return [
    value,
    value.replace(/^\S+\s+/, ''),
    ...value.split(/[;,]/).map((part) => part.replace(/^[^=]*=(?=[^=])/, '').trim()),
  ];
}

export function prepareRequest(address: string, lines: string[]): Request | Message {
  const url = httpUrl(address);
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
    secrets.push(...partsOf(value.trim()));
  }
  if (url.username || url.password) {
    if (headers.has('authorization')) return twoCredentials();
    const token = Buffer.from(`${decoded(url.username)}:${decoded(url.password)}`).toString('base64');
    headers.set('authorization', `Basic ${token}`);
    secrets.push(token, url.username, url.password);
    url.username = url.password = '';
  }
  const query = url.search.slice(1);
  secrets.push(query, ...query.split('&').map((pair) => pair.replace(/^[^=]*=/, '')), ...url.searchParams.values());
  if (!headers.has('content-type')) headers.set('content-type', 'application/json');
  if (!headers.has('accept')) headers.set('accept', 'application/graphql-response+json, application/json');
  const spellings = secrets.flatMap((secret) => [
    secret,
    decoded(secret),
    encodeURIComponent(secret),
    JSON.stringify(secret).slice(1, -1),
  ]);
  return { url, headers, secrets: [...new Set(spellings)].filter(Boolean) };
}
