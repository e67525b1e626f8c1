// On a type, Apollo Federation's `@shareable` and `@external` apply only to the fields of that one declaration.
import type { DirectiveDefinitionNode, TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { directiveCoversNothing } from '../../diagnostics/messages/schema.js';
import { fieldsOf, findByName, findDirective } from '../../sdl/nodes.js';
import type { MergeContext } from '../context.js';
import { localNamesOf, type Link } from '../links.js';

/** Returns the names that the two directives have in this schema. */
export function findDeclarationDirectives(
  links: readonly Link[],
  declared: readonly DirectiveDefinitionNode[],
): string[] {
  const names = ['@shareable', '@external'].flatMap((specName) => localNamesOf(specName, links));
  // Without a `@link`, a directive that the schema declares is its own.
  return links.length > 0 ? names : names.filter((name) => !findByName(declared, name));
}

function moveToFields(type: TypeDefinitionNode, directive: string, { problems }: MergeContext): TypeDefinitionNode {
  const use = findDirective(type, directive);
  if (!use || type.kind !== Kind.OBJECT_TYPE_DEFINITION) return type;
  if (!type.fields?.length) problems.push({ message: directiveCoversNothing(directive, type.name.value), node: use });
  return {
    ...type,
    directives: type.directives!.filter(({ name }) => name.value !== directive),
    fields: type.fields?.map((field) =>
      findDirective(field, directive) ? field : { ...field, directives: [...(field.directives ?? []), use] },
    ),
  };
}

/** Moves `@shareable` and `@external` from a type declaration to its fields, if other declarations add more fields. */
export function limitToOwnFields(
  declarations: readonly TypeDefinitionNode[],
  context: MergeContext,
): readonly TypeDefinitionNode[] {
  return context.declarationDirectives.reduce((parts, directive) => {
    const withDirective = parts.filter((part) => findDirective(part, directive));
    if (withDirective.length === 0) return parts;
    const covered = new Set(withDirective.flatMap(fieldsOf).map(({ name }) => name.value));
    const coversAll = parts.flatMap(fieldsOf).every(({ name }) => covered.has(name.value));
    return coversAll ? parts : parts.map((part) => moveToFields(part, directive, context));
  }, declarations);
}
