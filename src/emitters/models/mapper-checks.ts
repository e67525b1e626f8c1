import type { TypeDefinitionNode } from 'graphql';
import { Kind } from 'graphql/language/kinds.js';
import { hasMapper, type EmitState } from './emit-state.js';
import { useHelper } from './helpers.js';
import { dataFields, mapperPropertyType } from './results.js';

/** For `exactMappers`, declares `Name$Check`, which has a compile error for each field that the mapper cannot supply. */
export function declareMapperCheck(type: TypeDefinitionNode, fileState: EmitState): string {
  const { context } = fileState;
  const name = type.name.value;
  if (!context.options.exactMappers || type.kind !== Kind.OBJECT_TYPE_DEFINITION || !hasMapper(name, context))
    return '';
  // TypeScript only evaluates the checks if they are not generic, so they use the default of the type parameter.
  const state = { ...fileState, context: { ...context, parameter: '{}' } };
  const checks = dataFields(type, context).map((field) => {
    const typeArguments = `${name}$Source, '${name}', '${field.name.value}', ${mapperPropertyType(field, state)}`;
    return `  ${useHelper('$Assert$', useHelper('$Supplies$', typeArguments, state), state)},\n`;
  });
  return checks.length > 0 ? `export type ${name}$Check = [\n${checks.join('')}];\n\n` : '';
}
