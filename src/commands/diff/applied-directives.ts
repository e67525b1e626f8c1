import type { ConstDirectiveNode, DocumentNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { findByName, type Named, type WithDirectives } from '../../sdl/nodes.js';
import { printDirective } from '../../sdl/print.js';
import type { RatedChange } from './levels.js';

/** The directives on each element, by its path, such as `Query.book.id`. The path of the schema itself is empty. */
type AppliedDirectives = Map<string, readonly ConstDirectiveNode[]>;

const MEMBER_LISTS = ['fields', 'values', 'arguments'] as const;
type Element = WithDirectives & { [List in (typeof MEMBER_LISTS)[number]]?: readonly (Element & Named)[] };

function listAppliedDirectives({ definitions }: DocumentNode): AppliedDirectives {
  const applied: AppliedDirectives = new Map();
  function add(path: string, element: Element): void {
    applied.set(path, element.directives ?? []);
    for (const member of MEMBER_LISTS.flatMap((list) => element[list] ?? []))
      add(`${path}.${member.name.value}`, member);
  }
  for (const node of definitions) {
    const prefix = node.kind === Kind.DIRECTIVE_DEFINITION ? '@' : '';
    add('name' in node ? prefix + node.name!.value : '', node as Element);
  }
  return applied;
}

/** Returns a test for Apollo Federation's `@inaccessible`, which a `@link` may rename or give a prefix. */
function inaccessibleMatcher(applied: AppliedDirectives): (directive: ConstDirectiveNode) => boolean {
  const aliases = (applied.get('') ?? [])
    .flatMap((link) => (link.name.value === 'link' && findByName(link.arguments ?? [], 'import')?.value) || [])
    .flatMap((imports) => (imports.kind === Kind.LIST ? imports.values : imports))
    .flatMap((item) => {
      const [name, alias] = ['name', 'as'].map((key) => {
        const value = item.kind === Kind.OBJECT ? findByName(item.fields, key)?.value : undefined;
        return value?.kind === Kind.STRING ? value.value : undefined;
      });
      return name === '@inaccessible' ? alias : [];
    });
  return ({ name }) => /(^|__)inaccessible$/.test(name.value) || aliases.includes(`@${name.value}`);
}

const joinPath = (path: string, directive: string): string => `${path}.@${directive}`;

/** Pairs each use of a directive that is gone with a new use of the same directive. */
function findChangedArguments(
  path: string,
  before: readonly ConstDirectiveNode[],
  after: readonly ConstDirectiveNode[],
): RatedChange[] {
  const added = [...after];
  function take(matches: (directive: ConstDirectiveNode) => boolean): ConstDirectiveNode | undefined {
    const index = added.findIndex(matches);
    return index < 0 ? undefined : added.splice(index, 1)[0];
  }
  const removed = before.filter((old) => !take((now) => printDirective(now) === printDirective(old)));
  return removed.flatMap((old) => {
    const now = take(({ name }) => name.value === old.name.value);
    if (!now) return [];
    return {
      type: 'DIRECTIVE_USAGE_CHANGED',
      path: joinPath(path, old.name.value),
      level: old.name.value === 'deprecated' ? 'safe' : 'dangerous',
      message: `Directive '${printDirective(old)}' on '${path || 'schema'}' changed to '${printDirective(now)}'`,
    };
  });
}

/**
 * Corrects GraphQL Inspector's changes to applied directives. It reports a changed argument as a removal and an
 * addition, with no values. It does not know that `@inaccessible` removes an element from the schema that clients see.
 */
export function correctAppliedDirectives(
  found: RatedChange[],
  old: DocumentNode,
  current: DocumentNode,
): RatedChange[] {
  const [before, after] = [old, current].map(listAppliedDirectives);
  const [wasInaccessible, isInaccessible] = [before, after].map(inaccessibleMatcher);
  const changes: RatedChange[] = [];
  const replaced = new Set<string>();
  for (const [path, directives] of after) {
    const oldDirectives = before.get(path);
    if (!oldDirectives) continue;
    changes.push(...findChangedArguments(path, oldDirectives, directives));
    const inaccessible = directives.find(isInaccessible);
    if (!inaccessible || oldDirectives.some(wasInaccessible)) continue;
    const usagePath = joinPath(path, inaccessible.name.value);
    const message = `Directive '${printDirective(inaccessible)}' was added to '${path}', so clients can no longer use it`;
    changes.push({ type: 'DIRECTIVE_USAGE_INACCESSIBLE', path: usagePath, level: 'breaking', message });
    replaced.add(usagePath);
  }
  const isReplaced = ({ type, path }: RatedChange): boolean =>
    /^DIRECTIVE_USAGE_ARGUMENT_(ADDED|REMOVED)$/.test(type) || replaced.has(path);
  return [...found.filter((change) => !isReplaced(change)), ...changes];
}
