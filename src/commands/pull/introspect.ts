import { getIntrospectionQuery, type IntrospectionQuery } from 'graphql/utilities/getIntrospectionQuery.js';
import type { Message } from '../../diagnostics/diagnostic.js';
import { introspectionFailed, introspectionOff, refused } from '../../diagnostics/messages/remote.js';
import { isRecord, type Client, type HttpResult } from '../http/client.js';

/** What later editions of GraphQL added to introspection, by its option in graphql-js. */
const ADDITIONS = {
  specifiedByUrl: '@specifiedBy',
  directiveIsRepeatable: 'repeatable directives',
  schemaDescription: "the schema's description",
  inputValueDeprecation: 'deprecated arguments and input fields',
  oneOf: '@oneOf',
};
type Addition = keyof typeof ADDITIONS;
const ALL = Object.keys(ADDITIONS) as Addition[];

export interface Introspection {
  result: IntrospectionQuery;
  /** What the server could not be asked about. */
  unsupported: string[];
}

function ask(client: Client, additions: Addition[]): Promise<HttpResult> {
  const query = getIntrospectionQuery(Object.fromEntries(additions.map((name) => [name, true])));
  return client.send({ query, operationName: 'IntrospectionQuery' });
}

function resultOf(reply: HttpResult): IntrospectionQuery | undefined {
  if (reply.kind !== 'answer' || reply.errors || !isRecord(reply.data) || !reply.data.__schema) return undefined;
  return { __schema: reply.data.__schema } as IntrospectionQuery;
}

/** A refusal, a rate limit or a gateway's failure says nothing about what the server knows. */
function mayDislikeQuery({ kind, status = 0 }: HttpResult): boolean {
  return (kind === 'answer' || kind === 'not-graphql') && [200, 400, 422, 500].includes(status);
}

/** The server's text as part of a message. */
export function quote(client: Client, text: string): string {
  const line = client.redact(text).replace(/\s+/g, ' ');
  return line.length > 300 ? `${line.slice(0, 300)}…` : line;
}

function explain(client: Client, reply: HttpResult): Message {
  if (reply.kind !== 'answer') return reply.message;
  const { status, errors: [first] = [] } = reply;
  const said = first ? quote(client, first.message) : 'its answer has no __schema';
  if (/introspection.*(disabled|not allowed|not enabled|forbidden)|Cannot query field .__schema/i.test(said))
    return introspectionOff(client.shownUrl, said);
  const isRefusal =
    status === 401 ||
    status === 403 ||
    /^(UNAUTHENTICATED|FORBIDDEN)$/.test(JSON.stringify(first?.extensions?.code ?? '').slice(1, -1));
  return (isRefusal ? refused : introspectionFailed)(client.shownUrl, status, said);
}

/** Asks for everything. Servers word their errors as they like, so an older one is tried on each addition in turn. */
export async function introspect(client: Client): Promise<Introspection | Message> {
  const full = await ask(client, ALL);
  const whole = resultOf(full);
  if (whole) return { result: whole, unsupported: [] };
  if (!mayDislikeQuery(full)) return explain(client, full);

  const plain = await ask(client, []);
  let result = resultOf(plain);
  if (!result) return explain(client, plain);
  const known: Addition[] = [];
  const unsupported: string[] = [];
  for (const addition of ALL) {
    const reply = await ask(client, [...known, addition]);
    const richer = resultOf(reply);
    if (richer) known.push(addition);
    else if (mayDislikeQuery(reply)) unsupported.push(ADDITIONS[addition]);
    else return explain(client, reply);
    result = richer ?? result;
  }
  return { result, unsupported };
}
