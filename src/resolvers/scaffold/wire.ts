import { quote } from '../../emitters/typescript.js';
import type { SourceFile } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import type { AggregatorSyntax } from '../analysis/aggregator-syntax.js';
import type { ExportedMap } from '../analysis/code-index.js';
import { importedName } from '../analysis/modules.js';
import { dynamicCodeFor, resolversIn, schemaCoordinate, type ResolverMap } from '../analysis/resolver-map.js';
import type { Project } from '../model/project.js';
import type { Addition } from './additions.js';
import { identifierFor } from './names.js';
import { packagesOf, specifier } from './packages.js';
import { addImports, addItems, applyEdits, insert, inStyleOf, type Edit } from './text-edits.js';

interface Named extends Addition {
  identifier: string;
}

/** Gives each addition the name by which the file knows its source, and the statements for those that it lacks. */
function nameImports(
  project: Project,
  file: SourceFile,
  additions: readonly Addition[],
): { named: Named[]; statements: string[] } {
  const known = new Map<string, string>();
  const taken = new Set([
    'createResolvers',
    'mergeAxolotls',
    ...(file.text.match(/(?<=\b(?:const|let|var|function|class) +)[\w$]+/g) ?? []),
  ]);
  for (const node of file.body.filter((each) => each.type === 'ImportDeclaration')) {
    const target = project.code.resolveImport(file.absolute, node.source.value);
    for (const part of node.specifiers) {
      taken.add(part.local.name);
      if (typeof target === 'object' && node.importKind !== 'type')
        known.set(`${importedName(part) ?? '*'} ${target.path}`, part.local.name);
    }
  }

  const statements: string[] = [];
  function identifierOf({ name, path }: ExportedMap, hint: string): string {
    if (known.has(`${name} ${path}`)) return known.get(`${name} ${path}`)!;
    const identifier = identifierFor(hint, taken);
    const named =
      name === identifier ? `{ ${name} }` : `{ ${/^[\w$]+$/.test(name) ? name : quote(name)} as ${identifier} }`;
    const clause = name === 'default' ? identifier : name === '*' ? `* as ${identifier}` : named;
    statements.push(`import ${clause} from ${specifier(project, file.absolute, path)};`);
    known.set(`${name} ${path}`, identifier);
    return identifier;
  }

  return {
    named: additions.map((each) => ({ ...each, identifier: identifierOf(each.source, each.hint) })),
    statements,
  };
}

/** As it stands inside `Type: { … }`. */
function itemOf({ identifier, type, field }: Named): string {
  return field ? `${field}: ${identifier}.${type}.${field}` : `...${identifier}.${type}`;
}

/** A scalar is an instance of a class, which a spread would take apart. */
function entryOf({ schema }: Project, type: string, named: readonly Named[]): string {
  return `${type}: ${schema.isLeafType(type) ? `${named[0].identifier}.${type}` : `{ ${named.map(itemOf).join(', ')} }`}`;
}

/** Spreads go where they replace nothing. What has no such place comes back, to be merged. */
function place(
  project: Project,
  wiring: AggregatorSyntax,
  named: readonly Named[],
  mergesMaps: boolean,
): { edits: Edit[]; toMerge: string[] } {
  const { file, list, typeLists } = wiring;
  const served = project.code.mainExport(file.absolute).map;
  const types = new Set(served.types.keys());
  const canSpread = (keys: readonly string[]): boolean =>
    list?.type === 'ObjectExpression' && served.dynamicAt.length === 0 && !keys.some((key) => types.has(key));
  const edits: Edit[] = [];
  const items: string[] = [];
  const toMerge: string[] = [];

  const byType = new Map<string, Named[]>();
  for (const each of named) if (each.type) addTo(byType, each.type, each);
  for (const [type, group] of byType) {
    const key = served.types.get(type)?.key;
    const own = typeLists.findLast(
      (found) =>
        found.type === type &&
        (list?.type === 'CallExpression' || (key?.file === file && key.start === found.item.start)),
    );
    // Computed code may hold any field, so whatever is new goes before it, and it goes before what is there.
    const yields = ({ source }: Named): boolean =>
      [served, source.map].some((map) => dynamicCodeFor(map, type).length > 0);
    if (own) {
      const rest = group.filter((each) => !yields(each));
      edits.push(...addItems(file.text, own.list, rest.map(itemOf), group.filter(yields).map(itemOf)));
    } else if (canSpread([type])) items.push(entryOf(project, type, group));
    else toMerge.push(`{ ${entryOf(project, type, group)} }`);
    types.add(type);
  }

  for (const { identifier, source } of named.filter(({ type }) => !type)) {
    const keys = [...source.map.types.keys()];
    if (!mergesMaps && source.map.dynamicAt.length === 0 && canSpread(keys)) items.push(`...${identifier}`);
    else toMerge.push(identifier);
    for (const key of keys) types.add(key);
  }
  return { edits: items.length > 0 ? [...edits, ...addItems(file.text, list!, items)] : edits, toMerge };
}

/** Then the order of a merge decides whose result wins, and a new merge keeps that of the config. */
function shareAField(named: readonly Named[]): boolean {
  const subjects = named.flatMap(({ source }) => [...new Set(resolversIn(source.map).map(schemaCoordinate))]);
  return new Set(subjects).size < subjects.length;
}

/**
 * An aggregator's text with the additions wired in. It is edited and not written anew, so its order, its comments and
 * its other imports survive.
 * @param mergesMaps the maps are modules, which may come to share a type, so none is spread
 */
export function wire(
  project: Project,
  wiring: AggregatorSyntax,
  additions: readonly Addition[],
  mergesMaps: boolean,
): string {
  const { file, imports, exported, list } = wiring;
  const { named, statements } = nameImports(project, file, additions);
  const { edits, toMerge } = place(project, wiring, named, mergesMaps);
  if (list?.type === 'CallExpression') {
    const keepsOrder = list.arguments.length === 0 && shareAField(named);
    edits.push(...(keepsOrder ? addItems(file.text, list, [], toMerge) : addItems(file.text, list, toMerge)));
  } else if (toMerge.length > 0) {
    edits.push(insert(exported.start, 'mergeAxolotls('), insert(exported.end, `, ${toMerge.join(', ')})`));
    if (!imports.some(({ specifiers }) => specifiers.some(({ local }) => local.name === 'mergeAxolotls'))) {
      const statement = `import { mergeAxolotls } from ${quote(packagesOf(project).runtime)};`;
      edits.push(insert((imports[0] ?? file.body[0]).start, `${inStyleOf(file.text, imports[0], statement)}\n`));
    }
  }
  return applyEdits(file.text, [...edits, ...addImports(wiring, statements)]);
}

function linesFor(project: Project, file: SourceFile, served: ResolverMap, each: Named): string[] {
  if (!each.type && (/mergeAxolotls\s*\(/.test(file.text) || each.source.map.types.size === 0))
    return [`${each.identifier}, // inside mergeAxolotls(…)`];
  return (each.type ? [each.type] : [...each.source.map.types.keys()]).map((type) =>
    served.types.has(type)
      ? `${itemOf({ ...each, type })}, // inside ${type}: { … }`
      : `${entryOf(project, type, [{ ...each, type }])},`,
  );
}

/** The same additions, for a person to make. */
export function linesToAdd(project: Project, file: SourceFile, additions: readonly Addition[]): string[] {
  const { named, statements } = nameImports(project, file, additions);
  const served = project.code.mainExport(file.absolute).map;
  return [...statements, ...named.flatMap((each) => linesFor(project, file, served, each))];
}
