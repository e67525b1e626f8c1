import type { ASTNode, DocumentNode, NameNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { visit } from 'graphql/language/visitor.js';
import type { Declarations, Supergraph } from '../../merger/supergraph.js';
import { argumentsOf, fieldsOf, findByName, namedTypeOf, type Field } from '../../sdl/nodes.js';

/** A place where the name of a type, a field or a directive is written. */
export interface Occurrence {
  /** A schema coordinate: `User`, `User.id` or `@auth`. */
  coordinate: string;
  role: 'declaration' | 'use';
  /** The name as written, without the `@` of a directive. */
  name: string;
  offset: number;
  /** For a selected field, whether it has an alias. */
  hasAlias?: boolean;
}

export function findField({ types }: Declarations, type: string, name: string): Field | undefined {
  const definition = types.get(type);
  return definition && findByName(fieldsOf(definition), name);
}

/** Finds the names in a document, which may mix definitions and operations. `schema` need not be valid for it. */
export function findNames(document: DocumentNode, schema: Supergraph): Occurrence[] {
  const found: Occurrence[] = [];
  // For each enclosing node: the type whose fields its children name, and the arguments that it accepts.
  const scopes: { type?: string; args?: readonly Field[] }[] = [{}];
  const typeOf = (field: Pick<Field, 'type'> | undefined): string | undefined =>
    field && namedTypeOf(field.type).name.value;

  function add(prefix: string, { value, loc }: NameNode, role: Occurrence['role'], hasAlias?: boolean): void {
    found.push({ coordinate: prefix + value, role, name: value, offset: loc!.start, hasAlias });
  }

  function enter(node: ASTNode): (typeof scopes)[number] {
    const scope = scopes.at(-1)!;
    switch (node.kind) {
      case Kind.NAMED_TYPE:
        add('', node.name, 'use');
        return scope;
      case Kind.DIRECTIVE:
        add('@', node.name, 'use');
        return { args: schema.directives.get(node.name.value)?.arguments };
      case Kind.DIRECTIVE_DEFINITION:
        add('@', node.name, 'declaration');
        return {};
      case Kind.OPERATION_DEFINITION:
        return { type: schema.roots.get(node.operation)?.name.value };
      case Kind.FRAGMENT_DEFINITION:
      case Kind.INLINE_FRAGMENT:
        return { type: node.typeCondition?.name.value ?? scope.type };
      case Kind.FIELD:
      case Kind.OBJECT_FIELD: {
        if (scope.type) add(`${scope.type}.`, node.name, 'use', node.kind === Kind.FIELD ? !!node.alias : undefined);
        const field = findField(schema, scope.type ?? '', node.name.value);
        return { type: typeOf(field), args: field && argumentsOf(field) };
      }
      case Kind.ARGUMENT:
        return { type: typeOf(findByName(scope.args ?? [], node.name.value)) };
      case Kind.VARIABLE_DEFINITION:
      case Kind.INPUT_VALUE_DEFINITION:
        return { type: typeOf(node) };
    }
    if (/.Type(Definition|Extension)$/.test(node.kind) && 'name' in node && node.name) {
      add('', node.name, 'declaration');
      for (const { name } of ('fields' in node && node.fields) || []) add(`${node.name.value}.`, name, 'declaration');
    }
    return scope;
  }

  visit(document, { enter: (node) => void scopes.push(enter(node)), leave: () => void scopes.pop() });
  return found.sort((a, b) => a.offset - b.offset);
}
