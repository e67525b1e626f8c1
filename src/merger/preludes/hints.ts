import type { DefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import type { Config } from '../../config/config.js';
import { withImportHint, withPreludeHint } from '../../diagnostics/messages/schema.js';
import type { Problem } from '../../parser/locate.js';
import { federationFor } from './apollo-federation.js';
import { definitionsIn, labelOf } from './definitions.js';
import { linksIn } from './links.js';

/** Tells each unknown name that a built-in prelude has where to get it. */
export function withHints(problems: readonly Problem[], written: readonly DefinitionNode[], config: Config): Problem[] {
  const appsync = new Set(definitionsIn('appsync').map(labelOf));
  const linked = federationFor(linksIn(written), []);
  const federation = new Set([...linked.definitions, ...federationFor([], []).definitions].map(labelOf));
  const isSubgraph = config.prelude.some(({ name }) => name === 'apollo-federation');

  return problems.map((problem) => {
    const { message, node } = problem;
    if (message.code !== 'unknown-type' && message.code !== 'unknown-directive') return problem;
    if (node?.kind !== Kind.DIRECTIVE && node?.kind !== Kind.NAMED_TYPE) return problem;
    const label = `${node.kind === Kind.DIRECTIVE ? '@' : ''}${node.name.value}`;
    if (appsync.has(label)) return { ...problem, message: withPreludeHint(message, 'appsync') };
    if (!federation.has(label)) return problem;
    if (!isSubgraph) return { ...problem, message: withPreludeHint(message, 'apollo-federation') };
    return linked.names.has(label) ? { ...problem, message: withImportHint(message, label) } : problem;
  });
}
