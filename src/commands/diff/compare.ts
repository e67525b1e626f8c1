import type { ArgumentNode, ASTNode, DocumentNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { print } from 'graphql/language/printer.js';
import { visit } from 'graphql/language/visitor.js';
import { toDocumentNode, withPrelude, type Supergraph } from '../../merger/supergraph.js';
import type { Named } from '../../sdl/nodes.js';
import { normalizeForGraphql17 } from '../../validation/normalize-for-graphql-17.js';
import { correctAppliedDirectives } from './applied-directives.js';
import { rateChange, type RatedChange } from './levels.js';

/** The only applied directives that an introspection result reveals. */
const INTROSPECTED_DIRECTIVES = ['deprecated', 'specifiedBy', 'oneOf'];
/** Kinds of type whose members the diff can skip if the type is unchanged, since no default value refers to them. */
const OUTPUT_KINDS: string[] = [
  Kind.OBJECT_TYPE_DEFINITION,
  Kind.INTERFACE_TYPE_DEFINITION,
  Kind.UNION_TYPE_DEFINITION,
];

const sorted = <T extends Named & ASTNode>(nodes: readonly T[] = []): T[] =>
  nodes.toSorted((a, b) => print(a).localeCompare(print(b), 'en'));

const isDefaultReason = ({ value }: ArgumentNode): boolean =>
  value.kind === Kind.STRING && value.value === 'No longer supported';

/** Compares two nodes deeply, ignoring source positions. Text that both schemas share is the same node object. */
function isSameNode(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!a || !b || typeof a !== 'object' || typeof b !== 'object') return false;
  const [left, right] = [a, b] as Record<string, unknown>[];
  return Object.keys({ ...a, ...b }).every(
    (key) => key === 'chunk' || key === 'start' || isSameNode(left[key], right[key]),
  );
}

/** Removes differences that clients cannot see: `@resolver`, the order of and within directives, and string style. */
function normalize(document: DocumentNode, isIntrospected: boolean): DocumentNode {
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
          const isVisible = isIntrospected
            ? INTROSPECTED_DIRECTIVES.includes(node.name.value)
            : node.name.value !== 'resolver';
          const args = node.arguments?.filter((arg) => node.name.value !== 'deprecated' || !isDefaultReason(arg));
          return isVisible ? { ...node, arguments: sorted(args) } : null;
        }
        default:
          return 'directives' in node && (node.directives?.length ?? 0) > 1
            ? ({ ...node, directives: sorted(node.directives) } as ASTNode)
            : undefined;
      }
    },
  });
}

/** @param isIntrospected true if the old schema came from introspection, which omits most applied directives */
export async function compareSchemas(
  old: Supergraph,
  current: Supergraph,
  isIntrospected: boolean,
): Promise<RatedChange[]> {
  const sides = [old, current].map((side) => withPrelude(side));
  const [before, after] = sides;
  const unchanged = new Set([...after.types.keys()].filter((n) => isSameNode(before.types.get(n), after.types.get(n))));
  const nonTypeParts = ({ roots, directives, schema }: Supergraph): unknown => [[...roots], [...directives], schema];
  const hasSameTypes = sides.every(({ types }) => types.size === unchanged.size);
  if (hasSameTypes && isSameNode(nonTypeParts(before), nonTypeParts(after))) return [];

  // GraphQL Inspector needs schemas built by the installed `graphql` package, not by our bundled copy.
  const [{ diff }, { buildASTSchema }] = await Promise.all([import('@graphql-inspector/core'), import('graphql')]);
  const stripUnchanged = ([name, type]: [string, TypeDefinitionNode]): [string, TypeDefinitionNode] => [
    name,
    unchanged.has(name) && OUTPUT_KINDS.includes(type.kind) ? { kind: type.kind, name: type.name } : type,
  ];
  const documents = sides.map((side) => {
    const types = new Map([...side.types].map(stripUnchanged));
    return normalize(toDocumentNode(normalizeForGraphql17({ ...side, types })), isIntrospected);
  });
  const [a, b] = documents.map((document) => buildASTSchema(document, { assumeValid: true }));
  const rated = (await diff(a, b)).map((change) => rateChange(change, before, after));
  return correctAppliedDirectives(rated, documents[0], documents[1]);
}
