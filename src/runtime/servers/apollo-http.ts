import { HeaderMap, type ApolloServer, type BaseContext } from '@apollo/server';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { readBody } from './apollo-body.js';

export function refuse(response: ServerResponse, status: number, message: string): void {
  if (response.headersSent) return void response.destroy();
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify({ errors: [{ message }] }));
}

/** Apollo's own standalone server makes its HTTP server and listens at once, so it cannot hand one back unstarted. */
export async function serveRequest<Context extends BaseContext>(
  apollo: ApolloServer<Context>,
  request: IncomingMessage,
  response: ServerResponse,
  context: () => Promise<Context>,
): Promise<void> {
  const body = await readBody(request, response);
  if ('refusal' in body) return refuse(response, body.status, body.refusal);

  const headers = new HeaderMap();
  for (const [name, value] of Object.entries(request.headers)) headers.set(name, [value].flat().join(', '));
  const search = /\?.*/.exec(request.url ?? '')?.[0] ?? '';
  const result = await apollo.executeHTTPGraphQLRequest({
    httpGraphQLRequest: { method: request.method ?? 'GET', headers, search, body: body.json },
    context,
  });

  for (const [name, value] of result.headers) {
    // A cache must still see the "Vary: Origin" of CORS.
    if (name === 'vary') response.appendHeader(name, value);
    else response.setHeader(name, value);
  }
  response.writeHead(result.status ?? 200);
  if (result.body.kind === 'complete') return void response.end(result.body.string);
  for await (const chunk of result.body.asyncIterator) response.write(chunk);
  response.end();
}
