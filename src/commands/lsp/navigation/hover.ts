import type { TypeDefinitionNode } from 'graphql';
import { relativePath } from '../../../input/paths.js';
import { dirname } from '../../../input/portable-path.js';
import { BUILT_IN_DIRECTIVES } from '../../../merger/built-ins.js';
import { withPrelude } from '../../../merger/supergraph.js';
import type { ResolverModel } from '../../../resolvers/model/model.js';
import * as nodes from '../../../sdl/nodes.js';
import { printDirective, printType, printValue } from '../../../sdl/print.js';
import type { CompiledSchema } from '../../build/build.js';
import { listGuards } from '../../inspect/list-guards.js';
import { findField } from '../../references/find-names.js';

/** Escapes the user's text, so that it cannot become a link, an image or HTML. */
const escapeMarkdown = (text = ''): string => text.replace(/[!-/:-@[-`{-~]/g, '\\$&').replace(/^[ \t]+/gm, '');

function codeBlock(code: string): string {
  const fence = '`'.repeat((code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), 3));
  return `${fence}graphql\n${code}\n${fence}`;
}

const printArguments = (args: readonly nodes.Field[] = []): string =>
  args.length > 0 ? `(${args.map(printField).join(', ')})` : '';

const printDirectives = ({ directives = [] }: nodes.WithDirectives): string =>
  directives.map((each) => ` ${printDirective(each)}`).join('');

function printField(field: nodes.Field): string {
  const value = 'defaultValue' in field && field.defaultValue ? ` = ${printValue(field.defaultValue)}` : '';
  const args = printArguments(nodes.argumentsOf(field));
  return `${field.name.value}${args}: ${printType(field.type)}${value}${printDirectives(field)}`;
}

/** Prints a field, with a comment that names the folder of each module that declares it. */
function printWithModules({ config, supergraph }: CompiledSchema, type: string, field: nodes.Field): string {
  const folders = supergraph.modules
    .filter((module) => config.federated && findField(module, type, field.name.value))
    .map(({ models }) => relativePath(config.root, dirname(models)) || '.');
  return printField(field) + (folders.length > 0 ? ` # ${folders.join(', ')}` : '');
}

function printMergedType(compiled: CompiledSchema, type: TypeDefinitionNode): string {
  const list = (start: string, items: readonly nodes.Named[], separator: string): string =>
    items.length > 0 ? start + items.map(({ name }) => name.value).join(separator) : '';
  const members = [
    ...nodes.fieldsOf(type).map((field) => printWithModules(compiled, type.name.value, field)),
    ...nodes.enumValuesOf(type).map((value) => value.name.value + printDirectives(value)),
  ];
  return [
    `${nodes.TYPE_KEYWORDS[type.kind]} ${type.name.value}`,
    list(' implements ', nodes.interfacesOf(type), ' & '),
    printDirectives(type),
    list(' = ', nodes.unionMembersOf(type), ' | '),
    members.length > 0 ? ` {\n  ${members.join('\n  ')}\n}` : '',
  ].join('');
}

function describeGuards({ locator }: CompiledSchema, model: ResolverModel | undefined, coordinate: string): string {
  const guards = (model && listGuards(model, locator).find(({ field }) => field === coordinate)?.guards) ?? [];
  const lines = guards.map(({ kind, name, uncertain }, index) => {
    const label = kind === 'unknown' ? 'dynamic code, which may be a guard' : `${escapeMarkdown(name)} (${kind})`;
    return `${index + 1}. ${label}${uncertain ? ', uncertain' : ''}`;
  });
  return lines.length > 0 ? `Guards, in the order in which they run:\n\n${lines.join('\n')}` : '';
}

/** Describes a type, a field or a directive in Markdown. Returns undefined if the schema does not have it. */
export function describe(compiled: CompiledSchema, coordinate: string, model?: ResolverModel): string | undefined {
  const schema = withPrelude(compiled.supergraph);
  const [name, fieldName] = coordinate.split('.');
  const markdown = (code: string, description?: string, guards?: string): string =>
    [codeBlock(code), escapeMarkdown(description), guards].filter(Boolean).join('\n\n');

  if (name.startsWith('@')) {
    const directive = schema.directives.get(name.slice(1)) ?? BUILT_IN_DIRECTIVES.get(name.slice(1));
    if (!directive) return undefined;
    const locations = directive.locations.map(({ value }) => value).join(' | ');
    const signature = name + printArguments(directive.arguments) + (directive.repeatable ? ' repeatable' : '');
    return markdown(`directive ${signature} on ${locations}`, directive.description?.value);
  }
  if (!fieldName) {
    const type = schema.types.get(name);
    return type && markdown(printMergedType(compiled, type), type.description?.value);
  }
  const field = findField(schema, name, fieldName);
  if (!field) return undefined;
  const code = `${name}.${printWithModules(compiled, name, field)}`;
  return markdown(code, field.description?.value, describeGuards(compiled, model, coordinate));
}
