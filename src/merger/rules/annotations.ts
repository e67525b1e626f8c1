import type { ConstDirectiveNode, StringValueNode } from 'graphql';
import { directiveUseConflict } from '../../diagnostics/messages/schema.js';
import { argumentsOf, findByName, type WithDirectives } from '../../sdl/nodes.js';
import { EMPTY_LIST } from '../../utils/lists.js';
import { withChanges } from '../combine-nodes.js';
import type { MergeContext } from '../context.js';
import { valueKey } from '../value-key.js';

type Uses = readonly ConstDirectiveNode[];

interface Annotated extends WithDirectives {
  readonly description?: StringValueNode;
}

/** Returns a key that is equal for equivalent uses of a directive. An omitted argument counts as its default. */
export function directiveKey(
  use: ConstDirectiveNode,
  context: Pick<MergeContext, 'directives' | 'inputFieldTypes'>,
): string {
  const { directives, inputFieldTypes } = context;
  const declared = directives.get(use.name.value);
  const args = declared ? argumentsOf(declared) : [];
  const values = new Map<string, string>();
  for (const { name, type, defaultValue } of args) {
    if (defaultValue) values.set(name.value, valueKey(defaultValue, type, inputFieldTypes));
  }
  for (const { name, value } of use.arguments ?? []) {
    values.set(name.value, valueKey(value, findByName(args, name.value)?.type, inputFieldTypes));
  }
  return `${use.name.value}(${[...values].sort().join(' ')})`;
}

function mergeDirectiveUses(parts: readonly WithDirectives[], coordinate: string, context: MergeContext): Uses {
  if (!parts.some(({ directives }) => directives?.length)) return EMPTY_LIST;
  const merged: ConstDirectiveNode[] = [];
  const keys = new Set<string>();
  const firstUses = new Map<string, ConstDirectiveNode>();
  for (const { directives = [] } of parts) {
    for (const use of directives) {
      const key = directiveKey(use, context);
      if (keys.has(key)) continue;
      const name = use.name.value;
      const first = firstUses.get(name);
      if (first && context.directives.get(name)?.repeatable === false) {
        const related = [{ label: 'first applied here', node: first }];
        context.problems.push({ message: directiveUseConflict(name, coordinate), node: use, related });
        continue;
      }
      keys.add(key);
      firstUses.set(name, first ?? use);
      merged.push(use);
    }
  }
  return merged;
}

/** Merges descriptions and applied directives. The first non-empty description wins. Repeated uses are dropped. */
export function mergeAnnotations(
  parts: readonly Annotated[],
  coordinate: string,
  context: MergeContext,
): { description: StringValueNode | undefined; directives: Uses } {
  const described = parts.find((part) => part.description?.value) ?? parts.find((part) => part.description);
  return { description: described?.description, directives: mergeDirectiveUses(parts, coordinate, context) };
}

/** Returns the first declaration, with the merged description and directives of all the declarations. */
export function withAnnotations<T extends Annotated>(parts: T[], coordinate: string, context: MergeContext): T {
  return withChanges(parts[0], mergeAnnotations(parts, coordinate, context));
}
