import type { ConstDirectiveNode, TypeDefinitionNode } from 'graphql';
import { directiveSpreads } from '../../diagnostics/messages/schema.js';
import { directiveKey } from '../../merger/rules/annotations.js';
import { withPrelude, type Supergraph } from '../../merger/supergraph.js';
import { combineInputLookups, createInputFieldLookup } from '../../merger/value-key.js';
import type { Problem } from '../../parser/locate.js';
import { byName, fieldsOf, type WithDirectives } from '../../sdl/nodes.js';
import { printDirective } from '../../sdl/print.js';

/** Recognized without the prelude. Others, such as `@authenticated`, are also common names for a project's guards. */
const FEDERATION_NAME = /^(key|extends|external|shareable|interfaceObject|inaccessible|tag|federation__\w+)$/;

function checkUse(supergraph: Supergraph, root: TypeDefinitionNode, use: ConstDirectiveNode): Problem[] {
  const { types, directives, modules } = withPrelude(supergraph);
  const context = { directives, inputFieldTypes: combineInputLookups([createInputFieldLookup([...types.values()])]) };
  const key = directiveKey(use, context);
  const findUse = (node: WithDirectives): ConstDirectiveNode | undefined =>
    node.directives?.find((other) => directiveKey(other, context) === key);

  const declarations = modules.flatMap((module) => module.types.get(root.name.value) ?? []);
  const ownFields = byName(declarations.filter(findUse).flatMap(fieldsOf));
  const moduleFields = byName(declarations.flatMap(fieldsOf));
  const affected = fieldsOf(root).filter(
    (field) => moduleFields.has(field.name.value) && !ownFields.has(field.name.value) && !findUse(field),
  );
  if (affected.length === 0) return [];

  const message = directiveSpreads({
    directive: use.name.value,
    use: printDirective(use),
    root: root.name.value,
    fields: affected.map(({ name }) => name.value),
    isAllowedOnFields: directives.get(use.name.value)!.locations.some(({ value }) => value === 'FIELD_DEFINITION'),
  });
  const related = [{ label: 'it also covers this field', node: affected[0] }];
  return declarations.flatMap((type) => findUse(type) ?? []).map((node) => ({ message, node, related }));
}

/**
 * Warns of a directive that one module puts on a root type, where it also covers other modules' fields. The supergraph
 * must be valid. This is not among `runRules`, which servers run at start-up and which skip unchanged types.
 */
export function checkRootDirectives(supergraph: Supergraph): Problem[] {
  const { modules, roots, types, federationDirectives } = supergraph;
  if (modules.length < 2) return [];
  return [...roots.values()]
    .flatMap(({ name }) => types.get(name.value) ?? [])
    .flatMap((root) =>
      (root.directives ?? [])
        .filter(({ name }) => !federationDirectives?.has(name.value) && !FEDERATION_NAME.test(name.value))
        .flatMap((use) => checkUse(supergraph, root, use)),
    );
}
