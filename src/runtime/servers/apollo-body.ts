import bodyParser from 'body-parser';
import type { IncomingMessage, ServerResponse } from 'node:http';

export type Body = { json: unknown } | { status: number; refusal: string };

// body-parser lets any "utf-" through, UTF-7 too, in which a proxy and we would read different requests.
const CHARSETS = /^utf-(8|(16|32)(le|be)?)$/;

const REFUSALS: Record<string, string | undefined> = {
  'entity.too.large': 'The request body is too large.',
  'entity.parse.failed': 'The request body is not valid JSON.',
};

const parseJson = bodyParser.json({
  limit: '50mb',
  type: (request) => /^application\/json\b/i.test(request.headers['content-type'] ?? ''),
  // Apollo says better what is wrong with JSON that is no object.
  strict: false,
  verify(_request, _response, _bytes, charset) {
    if (CHARSETS.test(charset)) return;
    throw Object.assign(new Error(`unsupported charset "${charset.toUpperCase()}"`), { status: 415 });
  },
});

/** Rejects only for a failure that is not the client's. */
export function readBody(request: IncomingMessage & { body?: unknown }, response: ServerResponse): Promise<Body> {
  return new Promise((resolve, reject) => {
    parseJson(request, response, (failure?: unknown) => {
      if (!failure) return resolve({ json: request.body });
      const { status = 500, type = '', message } = failure as Error & { status?: number; type?: string };
      if (status >= 500) return reject(failure);
      resolve({ status, refusal: REFUSALS[type] ?? `The request body cannot be read: ${message}.` });
    });
  });
}
