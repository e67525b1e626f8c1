import { abbreviateList } from '../../utils/lists.js';
import { error, warning, type Message } from '../diagnostic.js';
import { didYouMean } from '../suggest.js';

export const syntaxError = (problem: string): Message =>
  error(
    'syntax',
    `Syntax error: ${problem}`,
    'Correct the GraphQL here, or look just before it for a missing colon, bracket or quote.',
  );

export const emptyBody = (): Message =>
  error('syntax', 'Syntax error: GraphQL allows no empty brackets', 'Put something in them, or leave them out.');

export const jsonAsSchema = (path: string): Message =>
  error(
    'json-as-schema',
    `${path} is JSON, such as an introspection result, not a GraphQL schema`,
    'Give the file a name that ends in .json, and an introspection result is read as one.',
  );

export const operationInSchema = (what: string): Message =>
  error(
    'operation-in-schema',
    `This ${what} is an operation for clients, which does not belong in a schema file`,
    'Move it to a file of its own, and list that under "documents" if plugins should see it.',
  );

export const fieldConflict = (field: string, difference: string, federated: boolean): Message =>
  error(
    'field-conflict',
    federated ? `Federation conflict on Node.field pattern: ${field}` : `${field} is declared twice, differently`,
    `${difference}. Make the two agree, or rename one.`,
  );

export const fieldRepeated = (field: string): Message =>
  warning('field-repeated', `${field} is declared twice, with the same signature`, 'Delete one of the two.');

export const rootNullability = (field: string, first: string, second: string, merged: string): Message =>
  warning(
    'root-nullability',
    `${field} is ${second} here but ${first} elsewhere, so the supergraph makes it ${merged}`,
    `Write ${merged} in both places.`,
  );

export const kindConflict = (name: string, first: string, second: string): Message =>
  error(
    'kind-conflict',
    `${name} is ${second} here but ${first} elsewhere`,
    'Declare both as the same kind, or rename one.',
  );

export const rootConflict = (operation: string, first: string, second: string): Message =>
  error(
    'root-conflict',
    `The ${operation} root is ${second} here but ${first} elsewhere`,
    `Give the ${operation} root the same name in every module.`,
  );

export const rootUnused = (name: string, operation: string): Message =>
  warning(
    'root-unused',
    `Nobody can reach ${name}: the schema block leaves it out, and no field returns it`,
    `Add "${operation}: ${name}" to the schema block.`,
  );

export const directiveConflict = (name: string, difference: string): Message =>
  error(
    'directive-conflict',
    `The directive @${name} is declared twice, differently`,
    `${difference}. Make the two agree, or keep just one: every module can use it.`,
  );

export const directiveUseConflict = (name: string, coordinate: string): Message =>
  error(
    'directive-use-conflict',
    `@${name} is applied to ${coordinate} twice, with different arguments`,
    `Give both the same arguments, keep just one, or declare @${name} as repeatable.`,
  );

export const linkConflict = (spec: string, difference: string, fix: string): Message =>
  error('link-conflict', `The links to ${spec} cannot be merged into one @link: ${difference}`, fix);

export const linkedUnderOtherName = (used: string, merged: string): Message =>
  warning(
    'link-renamed',
    `Apollo will not know @${used}, because the merged @link names it @${merged}`,
    `Write @${merged} here.`,
  );

export const directiveCoversNothing = (name: string, type: string): Message =>
  warning(
    'directive-no-fields',
    `@${name} has no effect, because this declaration of ${type} has no fields`,
    `Move @${name} to the fields that need it, or to the declaration that has them.`,
  );

interface SpreadingDirective {
  directive: string;
  /** The directive as it is applied, with its arguments. */
  use: string;
  root: string;
  fields: string[];
  isAllowedOnFields: boolean;
}

export function directiveSpreads({ directive, use, root, fields, isAllowedOnFields }: SpreadingDirective): Message {
  const coordinates = fields.map((field) => `${root}.${field}`);
  const move = isAllowedOnFields
    ? `Move @${directive}`
    : `Add FIELD_DEFINITION to the locations of @${directive}, and move it`;
  return warning(
    'directive-spreads',
    `${use} on ${root} also covers ${fields.length > 1 ? 'fields of other modules' : 'a field of another module'}: ${abbreviateList(coordinates, 10)}`,
    `${move} from ${root} to the fields that need it. If every field needs it, add "extend type ${root} ${use}" to each module with fields on ${root}.`,
  );
}

const useCount = (uses: number): string => (uses > 1 ? `, used ${uses} times` : '');

export const unknownType = (name: string, closest: string | undefined, uses: number): Message =>
  error('unknown-type', `Unknown type ${name}${useCount(uses)}`, didYouMean(closest, `Declare ${name} in any module.`));

export const withPreludeHint = (unknown: Message, prelude: string): Message => ({
  ...unknown,
  fix: `If your platform supplies it, add "prelude": ["${prelude}"] to axolotl.json. ${unknown.fix}`.replace(
    '. Declare ',
    '. If not, declare ',
  ),
});

export const withImportHint = (unknown: Message, name: string): Message => ({
  ...unknown,
  fix: `Add "${name}" to the imports of the schema's @link, or use the name that it is imported as.`,
});

export const notAnInput = (coordinate: string, type: string): Message =>
  error(
    'not-an-input',
    `${coordinate} must have an input type, but ${type} is an output type`,
    'Use a scalar, an enum or an "input" here.',
  );

export const unknownDirective = (
  name: string,
  declaration: string,
  closest: string | undefined,
  uses: number,
): Message =>
  error(
    'unknown-directive',
    `Unknown directive @${name}${useCount(uses)}`,
    didYouMean(closest && `@${closest}`, `Declare it in any module: ${declaration}`),
  );

export const misplacedDirective = (name: string, location: string, allowed: string[]): Message =>
  error(
    'directive-misplaced',
    `@${name} may not be used on ${location}, only on ${allowed.join(', ')}`,
    `Move it, or declare @${name} with ${location} among its locations.`,
  );

export const unknownArgument = (directive: string, name: string, closest: string | undefined): Message =>
  error(
    'unknown-argument',
    `@${directive} has no argument ${name}`,
    didYouMean(closest, `Remove it, or add it to the declaration of @${directive}.`),
  );

export const missingArgument = (directive: string, name: string, type: string): Message =>
  error('missing-argument', `@${directive} needs the argument ${name}: ${type}`, `Write @${directive}(${name}: …).`);

export const nameRepeated = (what: string): Message =>
  error('name-repeated', `${what} is given twice`, 'Delete or rename one of the two.');

export const builtInRedeclared = (name: string): Message =>
  error('built-in-redeclared', `${name} is built into GraphQL and cannot be changed`, 'Choose another name.');

export const badDefault = (coordinate: string, problem: string): Message =>
  warning(
    'bad-default',
    `The default of ${coordinate} does not fit its type: ${problem}`,
    'Correct it. graphql 16 ignores such a default, and graphql 17 refuses the schema.',
  );

export const badArgument = (directive: string, name: string, problem: string, builtIn: boolean): Message =>
  (builtIn ? error : warning)(
    'bad-argument',
    `The argument ${name} of @${directive} does not fit its type: ${problem}`,
    'Correct it. A server that reads this directive would not start.',
  );

export const badFieldSet = (directive: string, problem: string, fix: string): Message =>
  warning('bad-argument', `The field set of @${directive} is invalid: ${problem}`, fix);

export const requiredInputCycle = (path: string): Message =>
  error(
    'input-cycle',
    `No value can be written for an input that requires itself: ${path}`,
    'Make one of these fields nullable or a list.',
  );

export const defaultValueCycle = (path: string): Message =>
  error(
    'default-cycle',
    `A default value contains the input type that declares it, which graphql 16 cannot load: ${path}`,
    'Remove one of these defaults, and supply the value in the resolver.',
  );

const RULE_FIXES: [RegExp, string][] = [
  [/^Query root type must be provided/, 'Declare "type Query" with at least one field, in any module.'],
  [/root type must be Object/, 'Declare the root with "type".'],
  [/must not begin with "__"/, 'Rename it.'],
  [/must define one or more/, 'Add one in any module, or delete the declaration.'],
  [/must be Output Type/, 'A field cannot return an input. Declare a "type" for the result.'],
  [/cannot be deprecated/, 'Make it nullable or give it a default, or remove @deprecated.'],
  [/does not provide it/, 'Add it to the implementing type, in any module, or take it out of the interface.'],
  [/expects type/, 'Give the implementation the type that the interface has.'],
  [/includes required argument/, 'Make the argument optional, or add it to the interface.'],
  [/must implement .* because/, 'Add that interface to the "implements" list.'],
  [/implement/, 'Take that name out of the "implements" list.'],
  [/^Union type/, 'List each member once, and only object types.'],
  [/^OneOf/, 'Make every field of a @oneOf input nullable, with no default.'],
];

export const isMissingQueryError = ({ message }: Message): boolean =>
  message.startsWith('Query root type must be provided');

export const isEmptyTypeError = ({ message }: Message): boolean => message.includes(' must define one or more ');

export const withPartialHint = (original: Message): Message => ({
  ...original,
  fix: `${original.fix} If this schema is one part of a larger one, add "partial": true to axolotl.json.`,
});

/** Adds a fix to an error from graphql-js's `validateSchema`, which only says what is wrong. */
export const invalidSchema = (finding: string): Message =>
  error(
    'invalid-schema',
    finding.replace(/\.$/, ''),
    RULE_FIXES.find(([pattern]) => pattern.test(finding))?.[1] ??
      'Change the declaration so that it follows this rule.',
  );
