import type { DefinitionNode } from 'graphql';
import { visit } from 'graphql/language/visitor.js';
import { linkedUnderOtherName } from '../../diagnostics/messages/schema.js';
import type { Problem } from '../../parser/locate.js';
import { localNamesOf } from '../links.js';
import type { LinkedFederation } from './apollo-federation.js';

/**
 * Warns of a name that stops being valid when the modules' `@link`s are merged. For example, one module uses
 * `@federation__key`, and another imports that directive as `@key`.
 */
export function checkLinkedNames(
  definitions: readonly DefinitionNode[],
  { links, names }: LinkedFederation,
  problems: Problem[],
): void {
  // A single `@link` is not merged, so its names are as the user wrote them.
  if (links.length < 2) return;
  const merged = { ...links[0], as: links.find(({ as }) => as)?.as, imports: links.flatMap(({ imports }) => imports) };
  const replacements = new Map<string, string>();
  for (const [specName, localNames] of names) {
    const [kept] = localNamesOf(specName, [merged]);
    const isReplaced = (name: string): boolean => name !== kept && name.includes('__');
    if (specName.startsWith('@')) for (const name of localNames.filter(isReplaced)) replacements.set(name, kept);
  }
  for (const definition of definitions) {
    visit(definition, {
      Directive(node) {
        const kept = replacements.get(node.name.value);
        if (kept) problems.push({ message: linkedUnderOtherName(node.name.value, kept), node });
      },
    });
  }
}
