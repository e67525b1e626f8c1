// Renames the keys of resolver maps and middleware selections, and the expressions that read those keys.
import type { Node } from 'oxc-parser';
import { evaluate } from '../../resolvers/analysis/evaluate.js';
import { findCalls, locateNode } from '../../resolvers/analysis/find-calls.js';
import { positionId, toResolverMap } from '../../resolvers/analysis/resolver-map.js';
import { asObject, memberOf, type Property, type Scope, type Value } from '../../resolvers/analysis/values.js';
import { isOurMiddleware } from '../../resolvers/model/project-guards.js';
import { memberPath, staticName, unwrap, walk } from '../../typescript/source-file.js';
import type { Edits } from './edits.js';
import type { ProjectCode } from './read-code.js';
import type { Renaming } from './renaming.js';

type PropertyNode = Extract<Node, { type: 'Property' }>;

/** Returns the values in a file whose keys are type names: resolver maps, scalar maps and middleware selections. */
function valuesKeyedByType({ model: { project } }: ProjectCode, path: string): Value[] {
  const { scope, exports } = project.code.load(path);
  const calls = findCalls(scope, /^(createResolvers|createScalars|mergeAxolotls|fromPlainResolvers|mergeResolvers)$/);
  const selections = findCalls(scope, /^applyMiddleware$/).filter((call) => isOurMiddleware(project, call));
  const servers = findCalls(scope, /^adapter$|Adapter$/).filter(({ node }) => node.arguments.length > 0);
  return [
    ...[...exports.properties.values()].map(({ value }) => value()).filter((value) => asObject(value).isResolverMap),
    ...calls.map((call) => evaluate(call.node, call.scope)),
    ...selections.map((call) => evaluate(call.node.arguments[2], call.scope)),
    ...servers.flatMap((call) =>
      ['resolvers', 'scalars'].map((key) => memberOf(evaluate(call.node.arguments[0], call.scope), key, call.position)),
    ),
  ];
}

/** Returns a property with all the definitions that were merged into it, or that it overwrote. */
function definitionsOf(property: Property | undefined): Property[] {
  if (!property) return [];
  const value = property.value();
  const others = [...(value.kind === 'merged' ? value.parts : []), ...(property.replaced ?? [])];
  return [property, ...others.flatMap(definitionsOf)];
}

/** Returns the position IDs of the keys that name the renamed types, and of those that name the renamed field. */
function findKeys(code: ProjectCode, { kind, oldName, types }: Renaming): { type: Set<string>; renamed: Set<string> } {
  const { model } = code;
  const index = model.project.code;
  const paths = code.paths.filter((path) => [oldName, ...types].some((name) => index.text(path).includes(name)));
  const values = paths.flatMap((path) => valuesKeyedByType(code, path));
  const typeKeys = values.flatMap((value) =>
    [...types].flatMap((name) => definitionsOf(asObject(value).properties.get(name))),
  );
  const fieldKeys = typeKeys.flatMap(({ value }) => definitionsOf(asObject(value()).properties.get(oldName)));

  // Add the model's maps, which include plain objects that are not passed to `createResolvers`.
  const exported = [...model.files.values()].flatMap((file) => file.exported.map(({ map }) => map));
  const maps = [model.served, ...exported, ...values.map(toResolverMap)];
  const known = maps.flatMap((map) => [...types].flatMap((name) => map.types.get(name) ?? []));
  const type = new Set([...typeKeys.map(({ position }) => position), ...known.map(({ key }) => key)].map(positionId));
  const resolvers = known.flatMap(({ fields }) => fields.get(oldName) ?? []);
  const field = [...fieldKeys.map(({ position }) => position), ...resolvers.map(({ key }) => key)];
  return { type, renamed: kind === 'type' ? type : new Set(field.map(positionId)) };
}

/** Replaces an identifier, or the text inside the quotes of a string. */
export function replaceName(edits: Edits, path: string, node: Node, name: string): void {
  const quote = node.type === 'Identifier' ? 0 : 1;
  edits.replace(path, node.start + quote, node.end - quote, name);
}

const keyName = (key: Node, computed: boolean): string | undefined =>
  computed && key.type !== 'Literal' ? undefined : staticName(key);

export function renameResolverKeys(code: ProjectCode, renaming: Renaming, edits: Edits): void {
  const { kind, oldName, newName, types } = renaming;
  const index = code.model.project.code;
  const keys = findKeys(code, renaming);

  /** True if `node` is an object whose key `oldName` is renamed, such as `raw.Query` for a field of `Query`. */
  function hasRenamedKey(node: Node, fileScope: Scope): boolean {
    const { scope } = locateNode(node, fileScope);
    const property = asObject(evaluate(node, scope)).properties.get(oldName);
    if (property) return keys.renamed.has(positionId(property.position));
    // A map may lack the key for now, as when the resolver is not wired yet.
    const inner = unwrap(node);
    if (kind === 'type') return asObject(evaluate(node, scope)).isResolverMap === true;
    if (inner.type !== 'MemberExpression' || !types.has(memberPath(inner).keys.at(-1) ?? '')) return false;
    return asObject(evaluate(inner.object, scope)).isResolverMap === true;
  }

  for (const path of code.paths.filter((each) => index.text(each).includes(oldName))) {
    const { scope } = index.load(path);
    const idOf = ({ start }: Node): string => positionId({ file: scope.file, start });

    function renameKey(node: PropertyNode): void {
      if (keyName(node.key, node.computed) !== oldName) return;
      const isShortAfter =
        node.key.type === 'Identifier' && node.value.type === 'Identifier' && node.value.name === newName;
      if (node.shorthand) edits.replace(path, node.key.start, node.key.end, `${newName}: ${oldName}`);
      else if (isShortAfter) edits.replace(path, node.start, node.end, newName);
      else replaceName(edits, path, node.key, newName);
    }

    function renameKeysOf(node: Node): void {
      if (node.type !== 'ObjectExpression' && node.type !== 'ObjectPattern') return;
      for (const property of node.properties) if (property.type === 'Property') renameKey(property);
    }

    /** Turns the `raw.Query.me` of `typeof raw.Query.me` into an expression, so that it can be evaluated. */
    const asExpression = (node: Node): Node =>
      node.type === 'TSQualifiedName'
        ? ({
            ...node,
            type: 'MemberExpression',
            object: asExpression(node.left),
            property: node.right,
            computed: false,
          } as unknown as Node)
        : node;

    walk(scope.file.body, (visited) => {
      const node = asExpression(visited);
      if (node.type === 'Property') {
        if (keys.renamed.has(idOf(node))) renameKey(node);
        // In `Query: { me: raw.Query.me }`, the resolver's position is that of the key in `raw`.
        else if (keys.type.has(idOf(node))) renameKeysOf(unwrap(node.value));
      } else if (node.type === 'MemberExpression') {
        if (keyName(node.property, node.computed) === oldName && hasRenamedKey(node.object, scope))
          replaceName(edits, path, node.property, newName);
      } else if (node.type === 'VariableDeclarator' && node.id.type === 'ObjectPattern' && node.init) {
        if (hasRenamedKey(node.init, scope)) renameKeysOf(node.id);
      }
    });
  }
}
