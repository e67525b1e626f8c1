import { HeaderMap, type ApolloServer, type BaseContext } from '@apollo/server';
import bodyParser from 'body-parser';
import cors from 'cors';
import type { IncomingMessage, ServerResponse } from 'node:http';

type Origins = boolean | string | RegExp | (boolean | string | RegExp)[];

/** The options of the `cors` package. They are repeated here because a project may not have `@types/cors`. */
export interface CorsOptions {
  /** The allowed origins. Defaults to any origin. */
  origin?:
    | Origins
    | ((origin: string | undefined, callback: (error: Error | null, allowed?: Origins) => void) => void)
    | undefined;
  methods?: string | string[] | undefined;
  allowedHeaders?: string | string[] | undefined;
  exposedHeaders?: string | string[] | undefined;
  credentials?: boolean | undefined;
  /** How long a browser may cache a preflight response, in seconds. */
  maxAge?: number | undefined;
  preflightContinue?: boolean | undefined;
  optionsSuccessStatus?: number | undefined;
}

type Handler = (request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void) => void;

/** Returns the CORS middleware. It answers preflight requests itself, without calling `next`. */
export function corsHandler(options: boolean | CorsOptions | undefined): Handler {
  if (!options) return (_request, _response, next) => next();
  return cors(options === true ? {} : options);
}

type BodyResult = { json: unknown } | { status: number; error: string };

// body-parser accepts any "utf-" charset. That includes UTF-7, in which a proxy could read a different request.
const CHARSETS = /^utf-(8|(16|32)(le|be)?)$/;

const BODY_ERRORS: Record<string, string | undefined> = {
  'entity.too.large': 'The request body is too large.',
  'entity.parse.failed': 'The request body is not valid JSON.',
};

const parseJson = bodyParser.json({
  limit: '50mb',
  type: (request) => /^application\/json\b/i.test(request.headers['content-type'] ?? ''),
  // Accept JSON that is not an object, because Apollo has a better error message for it.
  strict: false,
  verify(_request, _response, _bytes, charset) {
    if (CHARSETS.test(charset)) return;
    throw Object.assign(new Error(`unsupported charset "${charset.toUpperCase()}"`), { status: 415 });
  },
});

/** Parses a JSON request body. A client error resolves to a status and a message. Only a server error rejects. */
function readBody(request: IncomingMessage & { body?: unknown }, response: ServerResponse): Promise<BodyResult> {
  return new Promise((resolve, reject) => {
    parseJson(request, response, (error?: unknown) => {
      if (!error) return resolve({ json: request.body });
      const { status = 500, type = '', message } = error as Error & { status?: number; type?: string };
      if (status >= 500) return reject(error);
      resolve({ status, error: BODY_ERRORS[type] ?? `The request body cannot be read: ${message}.` });
    });
  });
}

export function sendError(response: ServerResponse, status: number, message: string): void {
  if (response.headersSent) return void response.destroy();
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify({ errors: [{ message }] }));
}

/** Handles one HTTP request. Apollo's standalone server is not used, because it always starts listening at once. */
export async function serveRequest<Context extends BaseContext>(
  apollo: ApolloServer<Context>,
  request: IncomingMessage,
  response: ServerResponse,
  context: () => Promise<Context>,
): Promise<void> {
  const body = await readBody(request, response);
  if ('error' in body) return sendError(response, body.status, body.error);

  const headers = new HeaderMap();
  for (const [name, value] of Object.entries(request.headers)) headers.set(name, [value].flat().join(', '));
  const search = /\?.*/.exec(request.url ?? '')?.[0] ?? '';
  const result = await apollo.executeHTTPGraphQLRequest({
    httpGraphQLRequest: { method: request.method ?? 'GET', headers, search, body: body.json },
    context,
  });

  for (const [name, value] of result.headers) {
    // Append, so that caches still see the "Vary: Origin" header that CORS has set.
    if (name === 'vary') response.appendHeader(name, value);
    else response.setHeader(name, value);
  }
  response.writeHead(result.status ?? 200);
  if (result.body.kind === 'complete') return void response.end(result.body.string);
  for await (const chunk of result.body.asyncIterator) response.write(chunk);
  response.end();
}
