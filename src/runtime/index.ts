export { AxolotlAdapter, type Adapter, type AdapterObjects, type ResolverInput } from './adapter.js';
export { Axolotl } from './axolotl.js';
export type {
  ApplyMiddleware,
  AxolotlTools,
  BoundAdapter,
  CreateDirectives,
  CreateResolvers,
  CreateScalars,
} from './axolotl.js';
export type {
  CustomHandler,
  CustomMiddlewareHandler,
  InferAdapterType,
  ObjectsUnknown,
  ResolversUnknown,
  SchemaMapper,
  SchemaMapperInitial,
} from './axolotl-names.js';
export type { DirectiveInput, DirectiveWrapper, Next } from './directive-types.js';
export { createSubscriptionHandler, setSourceTypeFromResolver } from './helpers.js';
export { mergeAxolotls } from './merge-axolotls.js';
export type { Middleware } from './middleware.js';
export { fromPlainResolvers } from './plain-resolvers.js';
export type {
  Awaitable,
  NoArguments,
  Resolver,
  Resolvers,
  StrictInput,
  SubscriptionHandler,
} from './resolver-types.js';
