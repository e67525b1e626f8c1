import { getLocation, Source, type ASTNode, type GraphQLError, type SourceLocation } from 'graphql';
import type { runRules } from '../../validation/run-rules.js';

export type Problems = Parameters<typeof runRules>[1];

const MOST_SHOWN = 20;

function describePlace(source: Source, { line, column }: SourceLocation, file: Source): string {
  const option = source === file ? 'schema.file.content' : 'schema.options.typeDefs';
  return `${source.name === new Source('').name ? option : source.name}:${line}:${column}`;
}

/** A declaration is shown at its name, not at the description above it. */
function placeOf(node: ASTNode | undefined, file: Source): string {
  const loc = (node && 'name' in node && node.name?.loc) || node?.loc;
  if (!loc) return file.name === new Source('').name ? 'schema.file.content' : file.name;
  return describePlace(loc.source, getLocation(loc.source, loc.start), file);
}

const refusal = (lines: string[], options?: ErrorOptions): Error =>
  new Error(['The schema cannot be served.', ...lines].join('\n'), options);

export function syntaxRefusal(cause: GraphQLError, file: Source): Error {
  if (!cause.locations) return cause;
  return refusal([`${describePlace(file, cause.locations[0], file)}: ${cause.message}`], { cause });
}

/** Throws if there is an error among the problems. Warnings are for `axolotl build` to show. */
export function refuseErrors(problems: Problems, file: Source): void {
  const errors = problems.filter(({ message }) => message.severity === 'error');
  if (errors.length === 0) return;
  const lines = errors
    .slice(0, MOST_SHOWN)
    .flatMap(({ message: { code, message, fix }, node, related = [] }) => [
      `${placeOf(node, file)}: ${message} (${code})`,
      ...related.map((other) => `  ${placeOf(other.node, file)}: ${other.label}`),
      `  ${fix}`,
    ]);
  throw refusal(errors.length > MOST_SHOWN ? [...lines, `And ${errors.length - MOST_SHOWN} more.`] : lines);
}
