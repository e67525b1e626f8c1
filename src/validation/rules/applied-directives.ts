import type { ConstDirectiveNode, DirectiveDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import * as messages from '../../diagnostics/messages/schema.js';
import { BUILT_IN_DIRECTIVES } from '../../merger/built-ins.js';
import { argumentsOf, byName, findByName, requiredInputs, type Named } from '../../sdl/nodes.js';
import { printType } from '../../sdl/print.js';
import { addTo } from '../../utils/lists.js';
import { elementCoordinate, isArgument, type SchemaElement, type ValidationContext } from '../context.js';
import { inferDirectiveDeclaration, type DirectiveUse } from '../infer-directive.js';
import { findValueError } from './default-values.js';

const LOCATIONS: Partial<Record<Kind, string>> = {
  [Kind.SCALAR_TYPE_DEFINITION]: 'SCALAR',
  [Kind.OBJECT_TYPE_DEFINITION]: 'OBJECT',
  [Kind.INTERFACE_TYPE_DEFINITION]: 'INTERFACE',
  [Kind.UNION_TYPE_DEFINITION]: 'UNION',
  [Kind.ENUM_TYPE_DEFINITION]: 'ENUM',
  [Kind.INPUT_OBJECT_TYPE_DEFINITION]: 'INPUT_OBJECT',
  [Kind.FIELD_DEFINITION]: 'FIELD_DEFINITION',
  [Kind.INPUT_VALUE_DEFINITION]: 'INPUT_FIELD_DEFINITION',
  [Kind.ENUM_VALUE_DEFINITION]: 'ENUM_VALUE',
};

function locationOf(element: SchemaElement): string {
  return isArgument(element) ? 'ARGUMENT_DEFINITION' : LOCATIONS[element.node.kind]!;
}

/** Yields the names lazily, because "did you mean" suggestions stop after 100 searches and then read no names. */
function* namesOf(nodes: readonly Named[]): Generator<string> {
  for (const { name } of nodes) yield name.value;
}

function checkArguments(use: ConstDirectiveNode, declared: DirectiveDefinitionNode, context: ValidationContext): void {
  const { supergraph, suggest, report } = context;
  const directive = use.name.value;
  const known = argumentsOf(declared);
  const missing = byName(requiredInputs(known));
  for (const argument of use.arguments ?? []) {
    const name = argument.name.value;
    const expected = findByName(known, name);
    const closest = expected ? name : suggest(name, namesOf(known));
    if (closest) missing.delete(closest);
    const error = expected && findValueError(argument.value, expected.type, supergraph.types);
    if (!expected) report(messages.unknownArgument(directive, name, closest), argument);
    else if (error) {
      report(messages.badArgument(directive, name, error.problem, BUILT_IN_DIRECTIVES.has(directive)), error.node);
    }
  }
  for (const [name, { type }] of missing) report(messages.missingArgument(directive, name, printType(type)), use);
}

export function checkAppliedDirectives(context: ValidationContext): void {
  const { supergraph, elements, suggest, report, reportOnce } = context;
  const unknown = new Map<string, DirectiveUse[]>();
  const known = new Map([...BUILT_IN_DIRECTIVES, ...supergraph.directives]);
  // The generated `@resolver` declaration lists only the locations in use. Errors should list all allowed ones.
  if (![...supergraph.modules, supergraph.prelude].some(({ directives }) => directives.has('resolver')))
    known.set('resolver', BUILT_IN_DIRECTIVES.get('resolver')!);

  function check(uses: readonly ConstDirectiveNode[], location: string, coordinate: string): void {
    const seen = new Map<string, ConstDirectiveNode>();
    for (const use of uses) {
      const name = use.name.value;
      const declared = known.get(name);
      if (!declared) {
        addTo(unknown, name, { use, location, coordinate });
        continue;
      }
      const allowed = declared.locations.map(({ value }) => value);
      if (!allowed.includes(location)) report(messages.misplacedDirective(name, location, allowed), use);
      const first = seen.get(name);
      if (first && !declared.repeatable) report(messages.nameRepeated(`@${name} on ${coordinate}`), use, first);
      seen.set(name, first ?? use);
      checkArguments(use, declared, context);
    }
  }

  check(supergraph.schema.directives, 'SCHEMA', 'the schema');
  elements.forEach((element) => {
    // Skip directives applied to a directive definition. Only graphql 17, in a server, parses those.
    if (element.node.kind === Kind.DIRECTIVE_DEFINITION) return;
    const { directives } = element.node;
    if (directives?.length) check(directives, locationOf(element), elementCoordinate(element));
  });
  for (const [name, uses] of unknown) {
    const declaration = inferDirectiveDeclaration(name, uses, supergraph.types);
    reportOnce(messages.unknownDirective(name, declaration, suggest(name, known.keys()), uses.length), uses[0].use);
  }
}
