import type { ConstDirectiveNode, StringValueNode } from 'graphql';
import { directiveUseConflict } from '../../diagnostics/messages/schema.js';
import { argumentsOf, findByName, type WithDirectives } from '../../sdl/nodes.js';
import { EMPTY_LIST } from '../../utils/lists.js';
import { changed } from '../combine-nodes.js';
import type { MergeContext } from '../context.js';
import { valueKey } from '../value-key.js';

interface Annotated extends WithDirectives {
  readonly description?: StringValueNode;
}

/** The same text for uses that mean the same, whether or not they spell out a default. */
function useKey(use: ConstDirectiveNode, context: MergeContext): string {
  const { directives, inputs } = context;
  const declared = directives.get(use.name.value);
  const takes = declared ? argumentsOf(declared) : [];
  const values = new Map<string, string>();
  for (const { name, type, defaultValue } of takes) {
    if (defaultValue) values.set(name.value, valueKey(defaultValue, type, inputs));
  }
  for (const { name, value } of use.arguments ?? []) {
    values.set(name.value, valueKey(value, findByName(takes, name.value)?.type, inputs));
  }
  return `${use.name.value}(${[...values].sort().join(' ')})`;
}

function mergeUses(
  parts: readonly WithDirectives[],
  subject: string,
  context: MergeContext,
): readonly ConstDirectiveNode[] {
  if (!parts.some(({ directives }) => directives?.length)) return EMPTY_LIST;
  const merged: ConstDirectiveNode[] = [];
  const keys = new Set<string>();
  const firstUses = new Map<string, ConstDirectiveNode>();
  for (const { directives = [] } of parts) {
    for (const use of directives) {
      const key = useKey(use, context);
      if (keys.has(key)) continue;
      const name = use.name.value;
      const first = firstUses.get(name);
      if (first && context.directives.get(name)?.repeatable === false) {
        const related = [{ label: 'first applied here', node: first }];
        context.problems.push({ message: directiveUseConflict(name, subject), node: use, related });
        continue;
      }
      keys.add(key);
      firstUses.set(name, first ?? use);
      merged.push(use);
    }
  }
  return merged;
}

/** The first description that exists, and every applied directive once. */
export function mergeAnnotations(
  parts: readonly Annotated[],
  subject: string,
  context: MergeContext,
): { description: StringValueNode | undefined; directives: readonly ConstDirectiveNode[] } {
  const described = parts.find((part) => part.description?.value) ?? parts.find((part) => part.description);
  return { description: described?.description, directives: mergeUses(parts, subject, context) };
}

/** The first of the parts, with the annotations of all. */
export function annotatedByAll<T extends Annotated>(parts: readonly T[], subject: string, context: MergeContext): T {
  return changed(parts[0], mergeAnnotations(parts, subject, context));
}
