import type { ASTNode, ConstValueNode, NameNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { nameRepeated } from '../../diagnostics/messages/schema.js';
import type { WithDirectives } from '../../sdl/nodes.js';
import { elementCoordinate, type ValidationContext } from '../context.js';

type Named = ASTNode & { name: NameNode };

/** Reports duplicate arguments, enum values and object value fields. Merging already makes other names unique. */
export function checkUniqueNames({ supergraph, elements, report }: ValidationContext): void {
  function check(nodes: readonly Named[] | undefined, describe: (name: string) => string): void {
    if (!nodes || nodes.length < 2) return;
    const seen = new Map<string, Named>();
    for (const node of nodes) {
      const first = seen.get(node.name.value);
      if (first) report(nameRepeated(describe(node.name.value)), node, first);
      else seen.set(node.name.value, node);
    }
  }

  function checkValue(value: ConstValueNode): void {
    if (value.kind === Kind.LIST) value.values.forEach(checkValue);
    if (value.kind !== Kind.OBJECT) return;
    check(value.fields, (name) => `The field ${name}`);
    for (const field of value.fields) checkValue(field.value);
  }

  function checkUses({ directives }: WithDirectives): void {
    if (!directives?.length) return;
    for (const use of directives) {
      check(use.arguments, (name) => `The argument ${name} of @${use.name.value}`);
      for (const argument of use.arguments ?? []) checkValue(argument.value);
    }
  }

  checkUses(supergraph.schema);
  elements.forEach((element) => {
    const { node } = element;
    checkUses(node);
    if (node.kind === Kind.ENUM_TYPE_DEFINITION) check(node.values, (name) => `${node.name.value}.${name}`);
    else if (node.kind === Kind.INPUT_VALUE_DEFINITION && node.defaultValue) checkValue(node.defaultValue);
    else if ('arguments' in node) check(node.arguments, (name) => `${elementCoordinate(element)}(${name}:)`);
  });
}
