const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** Reserved words that cannot start a type name. `null`, `void` and the like are valid types, so they are omitted. */
export const TYPESCRIPT_KEYWORDS = words(`
  await break case catch class const continue debugger default delete do else enum export extends
  finally for function if import in infer instanceof keyof new readonly return super switch throw try typeof unique var
  while with yield`);

/** Global types that need no import. The list is hard-coded so that output is the same on every Node version. */
export const BUILT_IN_TYPES = words(`
  any bigint boolean false never null number object string symbol true undefined unknown void globalThis

  Awaited Capitalize ConstructorParameters Exclude Extract InstanceType Lowercase NoInfer NonNullable Omit
  OmitThisParameter Parameters Partial Pick Readonly Record Required ReturnType ThisParameterType ThisType Uncapitalize
  Uppercase

  Array ArrayLike BigInt Boolean CallableFunction Date Function Intl JSON Map NewableFunction Number Object Promise
  PromiseLike PromiseSettledResult PropertyKey ReadonlyArray ReadonlyMap ReadonlySet RegExp RegExpExecArray
  RegExpMatchArray Set String Symbol TemplateStringsArray Temporal WeakMap WeakRef WeakSet
  AsyncDisposable AsyncGenerator AsyncIterable AsyncIterableIterator AsyncIterator Disposable Generator Iterable
  IterableIterator Iterator IteratorResult
  AggregateError Error EvalError RangeError ReferenceError SyntaxError TypeError URIError
  ArrayBuffer ArrayBufferLike ArrayBufferView BigInt64Array BigUint64Array DataView Float16Array Float32Array
  Float64Array Int8Array Int16Array Int32Array SharedArrayBuffer Uint8Array Uint8ClampedArray Uint16Array Uint32Array

  AbortController AbortSignal Blob Buffer BufferEncoding CryptoKey DOMException Event EventTarget File FormData Headers
  NodeJS ReadableStream Request RequestInit Response ResponseInit TextDecoder TextEncoder TransformStream URL
  URLSearchParams WebSocket WritableStream`);
