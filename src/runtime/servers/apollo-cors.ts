import cors from 'cors';
import type { IncomingMessage, ServerResponse } from 'node:http';

type Origins = boolean | string | RegExp | (boolean | string | RegExp)[];

/** The options of the `cors` package, whose own types a project may not have installed. */
export interface CorsOptions {
  /** By default any. */
  origin?:
    | Origins
    | ((origin: string | undefined, answer: (error: Error | null, allowed?: Origins) => void) => void)
    | undefined;
  methods?: string | string[] | undefined;
  allowedHeaders?: string | string[] | undefined;
  exposedHeaders?: string | string[] | undefined;
  credentials?: boolean | undefined;
  /** In seconds. */
  maxAge?: number | undefined;
  preflightContinue?: boolean | undefined;
  optionsSuccessStatus?: number | undefined;
}

type Handler = (request: IncomingMessage, response: ServerResponse, next: (failure?: unknown) => void) => void;

/** The handler answers a preflight request itself, and then does not call `next`. */
export function corsHandler(options: boolean | CorsOptions | undefined): Handler {
  if (!options) return (_request, _response, next) => next();
  return cors(options === true ? {} : options);
}
