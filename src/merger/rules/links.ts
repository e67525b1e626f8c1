import type { ASTNode, ConstArgumentNode, ConstDirectiveNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { linkConflict } from '../../diagnostics/messages/schema.js';
import type { Problem } from '../../parser/locate.js';
import { findByName } from '../../sdl/nodes.js';
import { printValue } from '../../sdl/print.js';
import { addTo } from '../../utils/lists.js';
import { unionByName } from '../combine-nodes.js';
import { isFederationLink, parseLink, type Link, type LinkImport } from '../links.js';

type Report = (difference: string, fix: string, node: ASTNode, first: ASTNode) => void;

const printVersion = ({ version }: Link): string => (version ? `v${version.major}.${version.minor}` : 'unversioned');

/** A later minor version includes the earlier ones, except before v1.0. */
const areCompatible = ({ version: a }: Link, { version: b }: Link): boolean =>
  a?.major === b?.major && (a?.major !== 0 || a.minor === b?.minor);

function findLatest(links: readonly Link[], report: Report): Link {
  return links.reduce((latest, link) => {
    if (areCompatible(latest, link)) return link.version && link.version.minor > latest.version!.minor ? link : latest;
    const difference = `it is ${printVersion(link)} here but ${printVersion(latest)} elsewhere`;
    report(difference, 'Link the same version in both places.', link.node, latest.node);
    return latest;
  });
}

function mergeImports(links: readonly Link[], report: Report): LinkImport[] {
  const merged: LinkImport[] = [];
  for (const entry of links.flatMap(({ imports }) => imports)) {
    const { name, as, node } = entry;
    const first = merged.find((other) => other.name === name) ?? merged.find((other) => other.as === as);
    if (!first) merged.push(entry);
    else if (first.name !== name) {
      const difference = `${as} stands for ${name} here but for ${first.name} elsewhere`;
      report(difference, 'Import one of the two under another name.', node, first.node);
    } else if (first.as !== as) {
      const difference = `${name} is imported as ${as} here but as ${first.as} elsewhere`;
      report(difference, `Import and use ${name} under one name everywhere.`, node, first.node);
    }
  }
  return merged;
}

/** Merges the links to one specification into one, with the latest version and all the imports. */
function mergeGroup(links: readonly Link[], problems: Problem[]): ConstDirectiveNode {
  const [{ spec, node }] = links;
  const report: Report = (difference, fix, here, first) =>
    void problems.push({
      message: linkConflict(spec, difference, fix),
      node: here,
      related: [{ label: 'first linked here', node: first }],
    });
  const url = findByName(findLatest(links, report).node.arguments!, 'url')!;
  const values = mergeImports(links, report).map((entry) => entry.node);

  function mergeArgument([first, ...others]: ConstArgumentNode[]): ConstArgumentNode {
    const name = first.name.value;
    if (name === 'url') return url;
    if (name === 'import') return { ...first, value: { kind: Kind.LIST, values } };
    for (const other of others) {
      const [here, there] = [printValue(other.value), printValue(first.value)];
      const fix = `Give "${name}" the same value in both places.`;
      if (here !== there) report(`"${name}" is ${here} here but ${there} elsewhere`, fix, other, first);
    }
    return first;
  }
  const argumentLists = links.map((link) => link.node.arguments!);
  return { ...node, arguments: unionByName(argumentLists, mergeArgument) };
}

/** Leaves one `@link` for each specification among a subgraph's schema directives, because Apollo rejects a second. */
export function mergeLinks(uses: readonly ConstDirectiveNode[], problems: Problem[]): readonly ConstDirectiveNode[] {
  const links = uses.map(parseLink);
  // Outside a subgraph, `@link` may be the user's own directive.
  if (!links.some((link) => link && isFederationLink(link))) return uses;
  const bySpec = new Map<string, Link[]>();
  for (const link of links) if (link) addTo(bySpec, link.spec, link);
  return uses.flatMap((use, index) => {
    const link = links[index];
    const group = link && bySpec.get(link.spec)!;
    if (!group || group.length === 1) return use;
    return group[0] === link ? mergeGroup(group, problems) : [];
  });
}
