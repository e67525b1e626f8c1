import type { DefinitionNode } from 'graphql';
import { visit } from 'graphql/language/visitor.js';
import { badArgument } from '../../diagnostics/messages/schema.js';
import type { Problem } from '../../parser/locate.js';
import { nameNode } from '../built-ins.js';
import { localNamesOf, type Link } from '../links.js';
import { definitionName, loadBuiltInPrelude } from './definitions.js';

export { findLinks } from '../links.js';

export interface LinkedFederation {
  links: readonly Link[];
  definitions: DefinitionNode[];
  /** Maps each name in the Federation spec, such as `@key`, to the names that it has in this schema. */
  names: Map<string, string[]>;
}

/** Returns the Federation spec's definitions, renamed according to the schema's `@link` directives. */
export function linkFederation(links: readonly Link[], problems: Problem[]): LinkedFederation {
  const spec = loadBuiltInPrelude('apollo-federation');
  const names = new Map(spec.map(definitionName).map((specName) => [specName, localNamesOf(specName, links)]));
  for (const { name, node } of links.flatMap(({ imports }) => imports)) {
    if (names.has(name)) continue;
    problems.push({ message: badArgument('link', 'import', `Apollo Federation has no "${name}"`, false), node });
  }

  const renamed = spec.flatMap((definition) => {
    const linked = visit(definition, {
      NamedType: { leave: (type) => ({ ...type, name: nameNode(names.get(type.name.value)?.[0] ?? type.name.value) }) },
    });
    const localNames = names.get(definitionName(definition))!;
    return localNames.map((name) => ({ ...linked, name: nameNode(name) }) as DefinitionNode);
  });
  return { links, definitions: [...loadBuiltInPrelude('apollo-subgraph'), ...renamed], names };
}
