import type { ConstValueNode, DefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { visit } from 'graphql/language/visitor.js';
import { badArgument } from '../../diagnostics/messages/schema.js';
import type { Problem } from '../../parser/locate.js';
import { findByName, type Named } from '../../sdl/nodes.js';
import { nameNode } from '../built-ins.js';
import { isSchemaBlock } from '../rules/roots.js';
import { definitionName, loadBuiltInPrelude } from './definitions.js';

/** A `@link` directive that points to the Apollo Federation 2 specification. */
interface FederationLink {
  /** The prefix of names that are not imported, such as `federation` in `federation__key`. */
  namespace: string;
  imports: { name: string; as: string; node: ConstValueNode }[];
}

type NamedValues = readonly (Named & { value: ConstValueNode })[];

const SPEC_URL = /^https?:\/\/specs\.apollo\.dev\/federation\/v\d/;

function findString(pairs: NamedValues, name: string): string | undefined {
  const value = findByName(pairs, name)?.value;
  return value?.kind === Kind.STRING ? value.value : undefined;
}

function parseImports(node: ConstValueNode | undefined): FederationLink['imports'] {
  if (node?.kind === Kind.LIST) return node.values.flatMap(parseImports);
  if (node?.kind === Kind.STRING) return [{ name: node.value, as: node.value, node }];
  if (node?.kind !== Kind.OBJECT) return [];
  const name = findString(node.fields, 'name') ?? '';
  return [{ name, as: findString(node.fields, 'as') ?? name, node }];
}

export function findLinks(definitions: readonly DefinitionNode[]): FederationLink[] {
  return definitions
    .filter(isSchemaBlock)
    .flatMap(({ directives = [] }) => directives)
    .filter(({ name, arguments: args = [] }) => name.value === 'link' && SPEC_URL.test(findString(args, 'url') ?? ''))
    .map(({ arguments: args = [] }) => ({
      namespace: findString(args, 'as') ?? 'federation',
      imports: parseImports(findByName(args, 'import')?.value),
    }));
}

export interface LinkedFederation {
  definitions: DefinitionNode[];
  /** Maps each name in the Federation spec, such as `@key`, to the names that it has in this schema. */
  names: Map<string, string[]>;
}

const withoutAt = (specName: string): string => specName.replace(/^@/, '');

function localNamesOf(specName: string, links: readonly FederationLink[]): string[] {
  if (links.length === 0) {
    // No `@link`: Federation 1, or the server adds the link. A plain `Policy` or `Scope` is likely the user's type.
    const namespaced = `federation__${withoutAt(specName)}`;
    if (specName === 'FieldSet') return ['_FieldSet', specName, namespaced];
    return specName.startsWith('@') ? [withoutAt(specName), namespaced] : [namespaced];
  }
  const imported = links.flatMap(({ imports }) => imports.filter(({ name }) => name === specName));
  const namespaced = links.map(({ namespace }) => `${namespace}__${withoutAt(specName)}`);
  return [...new Set([...imported.map(({ as }) => withoutAt(as)), ...namespaced])];
}

/** Returns the Federation spec's definitions, renamed according to the schema's `@link` directives. */
export function linkFederation(links: readonly FederationLink[], problems: Problem[]): LinkedFederation {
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
  return { definitions: [...loadBuiltInPrelude('apollo-subgraph'), ...renamed], names };
}
