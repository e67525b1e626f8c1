import { getIntrospectionQuery, type IntrospectionQuery } from 'graphql/utilities/getIntrospectionQuery.js';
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

export interface Introspection {
  result: IntrospectionQuery;
  /** The descriptions of the features that the server does not support. */
  unsupported: string[];
}

function sendQuery(client: HttpClient, features: Feature[]): Promise<HttpResult> {
  const query = getIntrospectionQuery(Object.fromEntries(features.map((name) => [name, true])));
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
export async function introspect(client: HttpClient): Promise<Introspection | Message> {
  const full = await sendQuery(client, ALL_FEATURES);
  const fullResult = extractResult(full);
  if (fullResult) return { result: fullResult, unsupported: [] };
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
  return { result, unsupported };
}
