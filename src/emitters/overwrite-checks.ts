import type { DefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Message } from '../diagnostics/diagnostic.js';
import { handWrittenModels, handWrittenSchema } from '../diagnostics/messages/output.js';
import type { Declarations } from '../merger/supergraph.js';
import { parseFile } from '../parser/parse-file.js';
import {
  argumentsOf,
  asTypeDefinition,
  enumValuesOf,
  fieldsOf,
  interfacesOf,
  unionMembersOf,
  type WithDirectives,
} from '../sdl/nodes.js';
import { abbreviateList } from '../utils/lists.js';

const MAX_LOST_ELEMENTS_SHOWN = 5;

export function checkModelsOverwrite(existing: string, path: string): Message | undefined {
  const replaceable = !existing.trim() || /\bexport type Models\b/.test(existing);
  return replaceable ? undefined : handWrittenModels(path);
}

function* listWithDirectives(coordinate: string, { directives = [] }: WithDirectives): Generator<string> {
  yield coordinate;
  for (const { name } of directives) yield `@${name.value} on ${coordinate}`;
}

/** Yields a label for every element of the definitions, such as `Book.title` or `@auth on Book.title`. */
function* listElements(definitions: Iterable<DefinitionNode>): Generator<string> {
  for (const definition of definitions) {
    if (definition.kind === Kind.DIRECTIVE_DEFINITION) {
      yield `@${definition.name.value}`;
      for (const { name } of argumentsOf(definition)) yield `@${definition.name.value}(${name.value}:)`;
    }
    const type = asTypeDefinition(definition);
    if (!type) continue;
    const owner = type.name.value;
    yield* listWithDirectives(owner, type);
    for (const { name } of interfacesOf(type)) yield `${owner} implements ${name.value}`;
    for (const { name } of unionMembersOf(type)) yield `${name.value} in the union ${owner}`;
    for (const value of enumValuesOf(type)) yield* listWithDirectives(`${owner}.${value.name.value}`, value);
    for (const field of fieldsOf(type)) {
      const coordinate = `${owner}.${field.name.value}`;
      yield* listWithDirectives(coordinate, field);
      for (const argument of argumentsOf(field))
        yield* listWithDirectives(`${coordinate}(${argument.name.value}:)`, argument);
    }
  }
}

export function checkSchemaOverwrite(existing: string, path: string, schema: Declarations): Message | undefined {
  const { definitions, diagnostics } = parseFile({ path, text: existing });
  if (diagnostics.length > 0) return handWrittenSchema(path, 'text that is not a valid schema');

  const kept = new Set(listElements([...schema.directives.values(), ...schema.types.values()]));
  const lost = [...new Set(listElements(definitions))].filter((item) => !kept.has(item));
  return lost.length === 0 ? undefined : handWrittenSchema(path, abbreviateList(lost, MAX_LOST_ELEMENTS_SHOWN));
}
