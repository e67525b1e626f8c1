import type { DefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Message } from '../diagnostics/diagnostic.js';
import { handWrittenModels, handWrittenSchema } from '../diagnostics/messages/output.js';
import type { Declarations } from '../merger/supergraph.js';
import { parseFile } from '../parser/parse-file.js';
import {
  argumentsOf,
  asTypeDefinition,
  fieldsOf,
  interfacesOf,
  membersOf,
  valuesOf,
  type WithDirectives,
} from '../sdl/nodes.js';
import { abbreviateList } from '../utils/lists.js';

const LOSSES_NAMED = 5;

export function guardModels(existing: string, path: string): Message | undefined {
  const replaceable = !existing.trim() || /\bexport type Models\b/.test(existing);
  return replaceable ? undefined : handWrittenModels(path);
}

function* withUses(subject: string, { directives = [] }: WithDirectives): Generator<string> {
  yield subject;
  for (const { name } of directives) yield `@${name.value} on ${subject}`;
}

/** A name for each thing that the definitions hold. */
function* contentsOf(definitions: Iterable<DefinitionNode>): Generator<string> {
  for (const definition of definitions) {
    if (definition.kind === Kind.DIRECTIVE_DEFINITION) {
      yield `@${definition.name.value}`;
      for (const { name } of argumentsOf(definition)) yield `@${definition.name.value}(${name.value}:)`;
    }
    const type = asTypeDefinition(definition);
    if (!type) continue;
    const owner = type.name.value;
    yield* withUses(owner, type);
    for (const { name } of interfacesOf(type)) yield `${owner} implements ${name.value}`;
    for (const { name } of membersOf(type)) yield `${name.value} in the union ${owner}`;
    for (const value of valuesOf(type)) yield* withUses(`${owner}.${value.name.value}`, value);
    for (const field of fieldsOf(type)) {
      const subject = `${owner}.${field.name.value}`;
      yield* withUses(subject, field);
      for (const argument of argumentsOf(field)) yield* withUses(`${subject}(${argument.name.value}:)`, argument);
    }
  }
}

export function guardSupergraph(
  existing: string,
  path: string,
  { types, directives }: Declarations,
): Message | undefined {
  const { definitions, diagnostics } = parseFile({ path, text: existing });
  if (diagnostics.length > 0) return handWrittenSchema(path, 'text that is not a valid schema');

  const kept = new Set(contentsOf([...directives.values(), ...types.values()]));
  const lost = [...new Set(contentsOf(definitions))].filter((item) => !kept.has(item));
  return lost.length === 0 ? undefined : handWrittenSchema(path, abbreviateList(lost, LOSSES_NAMED));
}
