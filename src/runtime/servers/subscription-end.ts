function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof (value as Partial<AsyncIterable<unknown>> | null | undefined)?.[Symbol.asyncIterator] === 'function';
}

/**
 * Ends a subscription normally when its client disconnects, so that the server logs no error. On a disconnect, a
 * generator that waits on the request's abort signal throws an `AbortError`. The signal is the only way to stop it.
 */
export function endOnAbort(stream: unknown, context: unknown): unknown {
  const signal = (context as { request?: Partial<Request> } | undefined)?.request?.signal;
  if (!signal || !isAsyncIterable(stream)) return stream;

  const iterator = stream[Symbol.asyncIterator]();
  const done = { done: true, value: undefined } as const;
  const wrapper: AsyncIterableIterator<unknown> = {
    async next() {
      try {
        return await iterator.next();
      } catch (error) {
        if (signal.aborted && (error as Error | undefined)?.name === 'AbortError') return done;
        throw error;
      }
    },
    return: async () => (await iterator.return?.()) ?? done,
    [Symbol.asyncIterator]: () => wrapper,
  };
  return wrapper;
}
