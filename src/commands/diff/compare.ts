import type { Change as Found } from '@graphql-inspector/core';
import type { ArgumentNode, ASTNode, DocumentNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { print } from 'graphql/language/printer.js';
import { visit } from 'graphql/language/visitor.js';
import { documentOf, withPrelude, type Supergraph } from '../../merger/supergraph.js';
import type { Named } from '../../sdl/nodes.js';
import { normalizeForGraphql17 } from '../../validation/normalize-for-graphql-17.js';

/** What introspection shows of the directives that a schema uses. */
const INTROSPECTED = ['deprecated', 'specifiedBy', 'oneOf'];
/** No default value is read through these, so an unchanged one needs no members. */
const OUTPUT_KINDS: string[] = [
  Kind.OBJECT_TYPE_DEFINITION,
  Kind.INTERFACE_TYPE_DEFINITION,
  Kind.UNION_TYPE_DEFINITION,
];

const sorted = <T extends Named & ASTNode>(nodes: readonly T[] = []): T[] =>
  nodes.toSorted((a, b) => print(a).localeCompare(print(b), 'en'));

const isDefaultReason = ({ value }: ArgumentNode): boolean =>
  value.kind === Kind.STRING && value.value === 'No longer supported';

/** Whether two nodes say the same, wherever they were written. Text that both sides share is one node. */
function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!a || !b || typeof a !== 'object' || typeof b !== 'object') return false;
  const [left, right] = [a, b] as Record<string, unknown>[];
  return Object.keys({ ...a, ...b }).every(
    (key) => key === 'chunk' || key === 'start' || isSame(left[key], right[key]),
  );
}

/** Without what is no change to a client: `@resolver`, the order within directives, and the style of strings. */
function normalised(document: DocumentNode, isIntrospected: boolean): DocumentNode {
  return visit(document, {
    leave(node): ASTNode | null | undefined {
      switch (node.kind) {
        case Kind.STRING:
          return { ...node, block: false };
        case Kind.OBJECT:
          return { ...node, fields: sorted(node.fields) };
        case Kind.DIRECTIVE_DEFINITION:
          return node.name.value === 'resolver' ? null : undefined;
        case Kind.DIRECTIVE: {
          const isShown = isIntrospected ? INTROSPECTED.includes(node.name.value) : node.name.value !== 'resolver';
          const given = node.arguments?.filter((one) => node.name.value !== 'deprecated' || !isDefaultReason(one));
          return isShown ? { ...node, arguments: sorted(given) } : null;
        }
        default:
          return 'directives' in node && (node.directives?.length ?? 0) > 1
            ? ({ ...node, directives: sorted(node.directives) } as ASTNode)
            : undefined;
      }
    },
  });
}

/** @param isIntrospected the old side is an introspection result, which does not say where directives are used */
export async function compare(old: Supergraph, current: Supergraph, isIntrospected: boolean): Promise<Found[]> {
  const sides = [old, current].map((side) => withPrelude(side));
  const [before, after] = sides;
  const unchanged = new Set([...after.types.keys()].filter((n) => isSame(before.types.get(n), after.types.get(n))));
  const rest = ({ roots, directives, schema }: Supergraph): unknown => [[...roots], [...directives], schema];
  if (sides.every(({ types }) => types.size === unchanged.size) && isSame(rest(before), rest(after))) return [];

  // The library reads schemas with the installed graphql, and not with the parts of it that we bundle.
  const [{ diff }, { buildASTSchema }] = await Promise.all([import('@graphql-inspector/core'), import('graphql')]);
  const slim = ([name, type]: [string, TypeDefinitionNode]): [string, TypeDefinitionNode] => [
    name,
    unchanged.has(name) && OUTPUT_KINDS.includes(type.kind) ? { kind: type.kind, name: type.name } : type,
  ];
  const [a, b] = sides.map((side) => {
    const document = documentOf(normalizeForGraphql17({ ...side, types: new Map([...side.types].map(slim)) }));
    return buildASTSchema(normalised(document, isIntrospected), { assumeValid: true });
  });
  return diff(a, b);
}
