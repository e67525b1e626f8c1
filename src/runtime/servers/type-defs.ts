import { mergeTypeDefs } from '@graphql-tools/merge';
import type { IExecutableSchemaDefinition } from '@graphql-tools/schema';
import {
  buildASTSchema,
  Kind,
  parse,
  validateSchema,
  type DefinitionNode,
  type DocumentNode,
  type GraphQLError,
  type Source,
} from 'graphql';
import { merge } from '../../merger/merge.js';
import { isSchemaBlock } from '../../merger/rules/roots.js';
import { documentOf, type Supergraph } from '../../merger/supergraph.js';
import { exemptFromGraphql17Rules } from '../../validation/exempt-from-graphql-17-rules.js';
import { normalizeForGraphql17 } from '../../validation/normalize-for-graphql-17.js';
import { runRules } from '../../validation/run-rules.js';
import { validateWithGraphqlJs } from '../../validation/validate-with-graphql-js.js';
import { refuseErrors, syntaxRefusal, type Problems } from './schema-errors.js';

type Options = Partial<IExecutableSchemaDefinition>;

function parseFile(source: Source): readonly DefinitionNode[] {
  try {
    return parse(source).definitions;
  } catch (thrown) {
    throw syntaxRefusal(thrown as GraphQLError, source);
  }
}

function mergeAsBuildDoes(definitions: readonly DefinitionNode[], problems: Problems): Supergraph {
  return merge([{ models: '', files: [{ definitions: [...definitions] }] }], false, problems);
}

/** `typeDefs` is an option of graphql-tools, so it joins the merged file by that library's rules. */
function withTypeDefs(written: readonly DefinitionNode[], options: Options, problems: Problems): DefinitionNode[] {
  const [block, ...declarations] = documentOf(mergeAsBuildDoes(written, problems)).definitions;
  // A file that names no roots leaves `typeDefs` free to.
  const definitions = written.some(isSchemaBlock) ? [block, ...declarations] : declarations;
  const joined: DocumentNode | string = mergeTypeDefs(
    [{ kind: Kind.DOCUMENT, definitions }, options.typeDefs!],
    options,
  );
  // With `commentDescriptions`, the result is text.
  return [...(typeof joined === 'string' ? parse(joined) : joined).definitions];
}

/** A single schema is served as the user wrote it, so it is merged and checked here, by the generator's own steps. */
export function loadTypeDefs(source: Source, options: Options): DocumentNode {
  const problems: Problems = [];
  const written = parseFile(source);
  const definitions = options.typeDefs ? withTypeDefs(written, options, problems) : written;
  const supergraph = mergeAsBuildDoes(definitions, problems);
  const served = normalizeForGraphql17(supergraph);

  if (!options.assumeValid) {
    const found = options.assumeValidSDL ? [] : problems;
    const inDoubt = options.assumeValidSDL || runRules(supergraph, found);
    refuseErrors(
      inDoubt ? validateWithGraphqlJs(exemptFromGraphql17Rules(served), { buildASTSchema, validateSchema }) : found,
      source,
    );
  }
  // Only graphql 17 parses these, and the merger does not know them.
  const extensions = definitions.filter(({ kind }) => (kind as string) === 'DirectiveExtension');
  return { kind: Kind.DOCUMENT, definitions: [...documentOf(served).definitions, ...extensions] };
}
