// Imported on demand. Importing the package itself that way would split a chunk off the bundle that every build loads.
export { extractImportLines, parseImportLine } from '@graphql-tools/import';
