// The library functions that handle a plugin's schema or documents. Get them through `librariesFor`.
export { codegen } from '@graphql-codegen/core';
export {
  createNoopProfiler,
  getCachedDocumentNodeFromSchema,
  normalizeImportExtension,
} from '@graphql-codegen/plugin-helpers';
export { mergeTypeDefs } from '@graphql-tools/merge';
export { printSchemaWithDirectives, printWithComments } from '@graphql-tools/utils';
