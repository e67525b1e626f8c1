import type { ConstDirectiveNode, ConstValueNode, DefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { findByName, type Named } from '../sdl/nodes.js';
import { isSchemaBlock } from './rules/roots.js';

/** One entry of `import`: `"@key"`, or `{ name: "@key", as: "@id" }`. */
export interface LinkImport {
  name: string;
  as: string;
  node: ConstValueNode;
}

/** A `@link` directive on the schema. */
export interface Link {
  node: ConstDirectiveNode;
  /** The URL without its version, which identifies the specification. */
  spec: string;
  version?: { major: number; minor: number };
  /** The `as` argument: the prefix of names that are not imported, such as `fed` in `@fed__key`. */
  as?: string;
  imports: LinkImport[];
}

type NamedValues = readonly (Named & { value: ConstValueNode })[];

function findString(pairs: NamedValues, name: string): string | undefined {
  const value = findByName(pairs, name)?.value;
  return value?.kind === Kind.STRING ? value.value : undefined;
}

function parseImports(node: ConstValueNode | undefined): LinkImport[] {
  if (node?.kind === Kind.LIST) return node.values.flatMap(parseImports);
  if (node?.kind === Kind.STRING) return [{ name: node.value, as: node.value, node }];
  if (node?.kind !== Kind.OBJECT) return [];
  const name = findString(node.fields, 'name') ?? '';
  return [{ name, as: findString(node.fields, 'as') ?? name, node }];
}

/** Returns undefined if the directive is not a `@link` with a URL. */
export function parseLink(node: ConstDirectiveNode): Link | undefined {
  const args = node.arguments ?? [];
  const url = node.name.value === 'link' ? findString(args, 'url') : undefined;
  if (url === undefined) return undefined;
  const [, spec, major, minor] = /^(.*?)(?:\/v(\d+)(?:\.(\d+))?)?\/?$/s.exec(url)!;
  return {
    node,
    spec,
    version: major ? { major: Number(major), minor: Number(minor ?? 0) } : undefined,
    as: findString(args, 'as'),
    imports: parseImports(findByName(args, 'import')?.value),
  };
}

export const isFederationLink = ({ spec, version }: Link): boolean =>
  version !== undefined && /^https?:\/\/specs\.apollo\.dev\/federation$/.test(spec);

/** Returns the `@link` directives that point to the Apollo Federation specification. */
export function findLinks(definitions: readonly DefinitionNode[]): Link[] {
  return definitions
    .filter(isSchemaBlock)
    .flatMap(({ directives = [] }) => directives)
    .flatMap((use) => parseLink(use) ?? [])
    .filter(isFederationLink);
}

const withoutAt = (specName: string): string => specName.replace(/^@/, '');

/** Returns the names that a Federation directive or type, such as `@key`, has in a schema. Imported names come first. */
export function localNamesOf(specName: string, links: readonly Link[]): string[] {
  if (links.length === 0) {
    // No `@link`: Federation 1, or the server adds the link. A plain `Policy` or `Scope` is likely the user's type.
    const namespaced = `federation__${withoutAt(specName)}`;
    if (specName === 'FieldSet') return ['_FieldSet', specName, namespaced];
    return specName.startsWith('@') ? [withoutAt(specName), namespaced] : [namespaced];
  }
  const imported = links.flatMap(({ imports }) => imports.filter(({ name }) => name === specName));
  const namespaced = links.map(({ as = 'federation' }) => `${as}__${withoutAt(specName)}`);
  return [...new Set([...imported.map(({ as }) => withoutAt(as)), ...namespaced])];
}
