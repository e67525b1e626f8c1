function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof (value as Partial<AsyncIterable<unknown>> | null | undefined)?.[Symbol.asyncIterator] === 'function';
}

/**
 * A generator that waits for its next event cannot be ended from outside, so it waits with the request's signal, and
 * throws when its client goes. That is how a subscription normally ends, and no error for the server's log.
 */
export function endingQuietly(stream: unknown, context: unknown): unknown {
  const signal = (context as { request?: Partial<Request> } | undefined)?.request?.signal;
  if (!signal || !isAsyncIterable(stream)) return stream;

  const iterator = stream[Symbol.asyncIterator]();
  const done = { done: true, value: undefined } as const;
  const quiet: AsyncIterableIterator<unknown> = {
    async next() {
      try {
        return await iterator.next();
      } catch (thrown) {
        if (signal.aborted && (thrown as Error | undefined)?.name === 'AbortError') return done;
        throw thrown;
      }
    },
    return: async () => (await iterator.return?.()) ?? done,
    [Symbol.asyncIterator]: () => quiet,
  };
  return quiet;
}
