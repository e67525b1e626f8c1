import { getLocation, Source, type ASTNode, type GraphQLError, type SourceLocation } from 'graphql';
import type { runRules } from '../../validation/run-rules.js';

export type SchemaProblems = Parameters<typeof runRules>[1];

const MAX_ERRORS = 20;

function formatLocation(source: Source, { line, column }: SourceLocation, file: Source): string {
  const option = source === file ? 'schema.file.content' : 'schema.options.typeDefs';
  return `${source.name === new Source('').name ? option : source.name}:${line}:${column}`;
}

/** Returns `file:line:column` for a node. A declaration is located at its name, not at the description above it. */
function locate(node: ASTNode | undefined, file: Source): string {
  const loc = (node && 'name' in node && node.name?.loc) || node?.loc;
  if (!loc) return file.name === new Source('').name ? 'schema.file.content' : file.name;
  return formatLocation(loc.source, getLocation(loc.source, loc.start), file);
}

const schemaError = (lines: string[], options?: ErrorOptions): Error =>
  new Error(['The schema cannot be served.', ...lines].join('\n'), options);

export function schemaSyntaxError(cause: GraphQLError, file: Source): Error {
  if (!cause.locations) return cause;
  return schemaError([`${formatLocation(file, cause.locations[0], file)}: ${cause.message}`], { cause });
}

/** Throws if any problem is an error. Warnings are ignored, because `axolotl build` reports them. */
export function throwOnErrors(problems: SchemaProblems, file: Source): void {
  const errors = problems.filter(({ message }) => message.severity === 'error');
  if (errors.length === 0) return;
  const lines = errors
    .slice(0, MAX_ERRORS)
    .flatMap(({ message: { code, message, fix }, node, related = [] }) => [
      `${locate(node, file)}: ${message} (${code})`,
      ...related.map((other) => `  ${locate(other.node, file)}: ${other.label}`),
      `  ${fix}`,
    ]);
  throw schemaError(errors.length > MAX_ERRORS ? [...lines, `And ${errors.length - MAX_ERRORS} more.`] : lines);
}
