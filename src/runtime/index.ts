export { AxolotlAdapter, type Adapter, type AdapterObjects, type ResolverInput } from './adapter.js';
export { Axolotl } from './axolotl.js';
export type {
  ApplyMiddleware,
  AxolotlTools,
  BindModels,
  BoundAdapter,
  CreateDirectives,
  CreateResolvers,
  CreateScalars,
  WholeTools,
} from './axolotl.js';
export { batch, type BatchFunction } from './batch.js';
export type {
  CustomHandler,
  CustomMiddlewareHandler,
  InferAdapterType,
  ObjectsUnknown,
  ResolversUnknown,
  SchemaMapper,
  SchemaMapperInitial,
} from './compatibility-types.js';
export type { DirectiveInput, DirectiveWrapper, Next } from './directive-types.js';
export { createSubscriptionHandler, setSourceTypeFromResolver } from './helpers.js';
export { mergeAxolotls } from './merge-axolotls.js';
export type { Middleware } from './middleware.js';
export { fromPlainResolvers } from './plain-resolvers.js';
export type {
  Answer,
  Awaitable,
  FieldFunction,
  NoArguments,
  Resolver,
  Resolvers,
  StrictInput,
  SubscriptionHandler,
} from './resolver-types.js';
export type { WholeAdapter } from './supergraph-adapter-types.js';
