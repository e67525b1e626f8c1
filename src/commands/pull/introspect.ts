import type { IntrospectionQuery } from 'graphql';
import { getIntrospectionQuery, type IntrospectionOptions } from 'graphql/utilities/getIntrospectionQuery.js';
import type { Message } from '../../diagnostics/diagnostic.js';
import { accessDenied, introspectionDisabled, introspectionFailed } from '../../diagnostics/messages/remote.js';
import { isObject } from '../../typescript/json.js';
import type { HttpClient, HttpResult } from '../http/client.js';

/** Introspection features that older servers lack. Each key is an option of `getIntrospectionQuery`. */
const FEATURES = {
  specifiedByUrl: '@specifiedBy',
  directiveIsRepeatable: 'repeatable directives',
  schemaDescription: "the schema's description",
  inputValueDeprecation: 'deprecated arguments and input fields',
  oneOf: '@oneOf',
};
type Feature = keyof typeof FEATURES;
const ALL_FEATURES = Object.keys(FEATURES) as Feature[];

/** The type depths to try in turn. The first query asks for less, because some servers limit a query's depth. */
const GREATER_DEPTHS = [12, 24, 100];

export interface Introspection {
  result: IntrospectionQuery;
  /** The descriptions of the features that the server does not support. */
  unsupported: string[];
}

function sendQuery(client: HttpClient, features: Feature[], more?: IntrospectionOptions): Promise<HttpResult> {
  const query = getIntrospectionQuery({ ...Object.fromEntries(features.map((name) => [name, true])), ...more });
  return client.send({ query, operationName: 'IntrospectionQuery' });
}

function extractResult(response: HttpResult): IntrospectionQuery | undefined {
  if (response.kind !== 'answer' || response.errors || !isObject(response.data) || !response.data.__schema)
    return undefined;
  return { __schema: response.data.__schema } as IntrospectionQuery;
}

/** True if the failure may be due to an unsupported feature, unlike an auth error, a rate limit or a proxy error. */
function mayBeUnsupported({ kind, status = 0 }: HttpResult): boolean {
  return (kind === 'answer' || kind === 'not-graphql') && [200, 400, 422, 500].includes(status);
}

/** Prepares server text for a diagnostic: redacted, on one line, and cut to 300 characters. */
export function quoteServerText(client: HttpClient, text: string): string {
  const line = client.redact(text).replace(/\s+/g, ' ');
  return line.length > 300 ? `${line.slice(0, 300)}…` : line;
}

function describeFailure(client: HttpClient, response: HttpResult): Message {
  if (response.kind !== 'answer') return response.message;
  const { status, errors: [first] = [] } = response;
  const detail = first ? quoteServerText(client, first.message) : 'its answer has no __schema';
  if (/introspection.*(disabled|not allowed|not enabled|forbidden)|Cannot query field .__schema/i.test(detail))
    return introspectionDisabled(client.displayUrl, detail);
  const code = JSON.stringify(first?.extensions?.code ?? '').slice(1, -1);
  const isAuthError = status === 401 || status === 403 || /^(UNAUTHENTICATED|FORBIDDEN)$/.test(code);
  return (isAuthError ? accessDenied : introspectionFailed)(client.displayUrl, status, detail);
}

/** Requests all features first. If that fails, tries them one by one, because error messages differ among servers. */
async function findFeatures(client: HttpClient): Promise<(Introspection & { supported: Feature[] }) | Message> {
  const full = await sendQuery(client, ALL_FEATURES);
  const fullResult = extractResult(full);
  if (fullResult) return { result: fullResult, supported: ALL_FEATURES, unsupported: [] };
  if (!mayBeUnsupported(full)) return describeFailure(client, full);

  const basic = await sendQuery(client, []);
  let result = extractResult(basic);
  if (!result) return describeFailure(client, basic);
  const supported: Feature[] = [];
  const unsupported: string[] = [];
  for (const feature of ALL_FEATURES) {
    const response = await sendQuery(client, [...supported, feature]);
    const extended = extractResult(response);
    if (extended) supported.push(feature);
    else if (mayBeUnsupported(response)) unsupported.push(FEATURES[feature]);
    else return describeFailure(client, response);
    result = extended ?? result;
  }
  return { result, supported, unsupported };
}

/** True if the server hides deprecated directives unless it is asked for them. */
function canDeprecateDirectives({ __schema: { types } }: IntrospectionQuery): boolean {
  const named = (list: unknown, name: string): Record<string, unknown> | undefined =>
    Array.isArray(list) ? list.filter(isObject).find((item) => item.name === name) : undefined;
  return named(named(named(types, '__Schema')?.fields, 'directives')?.args, 'includeDeprecated') !== undefined;
}

/** True if some list or non-null type lacks its inner type, because the query was not deep enough. */
function hasTruncatedType(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(hasTruncatedType);
  if (!isObject(value)) return false;
  if (value.kind === 'LIST' || value.kind === 'NON_NULL') return !value.ofType || hasTruncatedType(value.ofType);
  return Object.values(value).some(hasTruncatedType);
}

/** Introspects a server. Sends another query if the result lacks deprecated directives or deeply nested list types. */
export async function introspect(client: HttpClient): Promise<Introspection | Message> {
  const found = await findFeatures(client);
  if (!('result' in found)) return found;
  const { supported, unsupported } = found;
  let { result } = found;

  let experimentalDirectiveDeprecation = false;
  if (canDeprecateDirectives(result)) {
    const response = await sendQuery(client, supported, { experimentalDirectiveDeprecation: true });
    const extended = extractResult(response);
    if (extended) experimentalDirectiveDeprecation = true;
    else if (mayBeUnsupported(response)) unsupported.push('deprecated directives');
    else return describeFailure(client, response);
    result = extended ?? result;
  }
  for (const typeDepth of GREATER_DEPTHS) {
    if (!hasTruncatedType(result)) break;
    const response = await sendQuery(client, supported, { experimentalDirectiveDeprecation, typeDepth });
    const deeper = extractResult(response);
    if (deeper) result = deeper;
    else if (mayBeUnsupported(response)) break;
    else return describeFailure(client, response);
  }
  return { result, unsupported };
}
