import type { DefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { visit } from 'graphql/language/visitor.js';
import { badArgument } from '../../diagnostics/messages/schema.js';
import type { Problem } from '../../parser/locate.js';
import { definitionsIn, labelOf } from './definitions.js';
import type { Link } from './links.js';

export interface Federation {
  definitions: DefinitionNode[];
  /** From each of the specification's labels, such as `@key`, to the names that it has in this schema. */
  names: Map<string, string[]>;
}

const bare = (label: string): string => label.replace(/^@/, '');

function namesOf(label: string, links: readonly Link[]): string[] {
  if (links.length === 0) {
    // Federation 1, or a server that adds the link itself. A bare `Policy` or `Scope` is more likely the user's own.
    const namespaced = `federation__${bare(label)}`;
    if (label === 'FieldSet') return ['_FieldSet', label, namespaced];
    return label.startsWith('@') ? [bare(label), namespaced] : [namespaced];
  }
  const imported = links.flatMap(({ imports }) => imports.filter(({ name }) => name === label));
  const namespaced = links.map(({ namespace }) => `${namespace}__${bare(label)}`);
  return [...new Set([...imported.map(({ as }) => bare(as)), ...namespaced])];
}

/** The specification's definitions, under the names that the schema's links give them. */
export function federationFor(links: readonly Link[], problems: Problem[]): Federation {
  const specified = definitionsIn('apollo-federation');
  const names = new Map(specified.map(labelOf).map((label) => [label, namesOf(label, links)]));
  for (const { name, node } of links.flatMap(({ imports }) => imports)) {
    if (names.has(name)) continue;
    problems.push({ message: badArgument('link', 'import', `Apollo Federation has no "${name}"`, false), node });
  }

  const renamed = specified.flatMap((definition) => {
    const linked = visit(definition, {
      NamedType: {
        leave: (type) => ({
          ...type,
          name: { kind: Kind.NAME, value: names.get(type.name.value)?.[0] ?? type.name.value },
        }),
      },
    });
    return names
      .get(labelOf(definition))!
      .map((value) => ({ ...linked, name: { kind: Kind.NAME, value } }) as DefinitionNode);
  });
  return { definitions: [...definitionsIn('apollo-subgraph'), ...renamed], names };
}
