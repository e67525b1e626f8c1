import { Kind } from 'graphql/language/kinds.js';
import { notAnInput } from '../../diagnostics/messages/schema.js';
import { INTROSPECTION_TYPES } from '../../merger/built-ins.js';
import { namedTypeOf } from '../../sdl/nodes.js';
import { elementCoordinate, type ValidationContext } from '../context.js';

const OUTPUT_KINDS = new Set<Kind | undefined>([
  Kind.OBJECT_TYPE_DEFINITION,
  Kind.INTERFACE_TYPE_DEFINITION,
  Kind.UNION_TYPE_DEFINITION,
]);
const INTROSPECTION_ENUMS = new Set(['__TypeKind', '__DirectiveLocation']);

/** Reports output types used as inputs. graphql-js has this rule, but crashes first if the input has a default. */
export function checkInputTypes({ supergraph, elements, report }: ValidationContext): void {
  elements.forEach((element) => {
    if (element.node.kind !== Kind.INPUT_VALUE_DEFINITION) return;
    const type = namedTypeOf(element.node.type);
    const name = type.name.value;
    const isOutput = INTROSPECTION_TYPES.has(name)
      ? !INTROSPECTION_ENUMS.has(name)
      : OUTPUT_KINDS.has(supergraph.types.get(name)?.kind);
    if (isOutput) report(notAnInput(elementCoordinate(element), name), type);
  });
}
