import { quote } from '../../emitters/typescript.js';
import type { SourceFile } from '../../typescript/source-file.js';
import { addTo } from '../../utils/lists.js';
import type { AggregatorSyntax } from '../analysis/aggregator-syntax.js';
import type { ExportedMap } from '../analysis/code-index.js';
import { importedName } from '../analysis/import-usage.js';
import {
  allResolvers,
  dynamicCodeForType,
  schemaCoordinate,
  type StaticResolverMap,
} from '../analysis/resolver-map.js';
import type { Project } from '../model/project.js';
import type { Addition } from './additions.js';
import { uniqueIdentifier } from './names.js';
import { importSpecifier, runtimePackagesOf } from './packages.js';
import { addImports, addItems, applyEdits, insert, matchImportStyle, type TextEdit } from './text-edits.js';

interface ImportedAddition extends Addition {
  identifier: string;
}

/** Finds the identifier under which `file` imports each addition. Also returns the import statements still needed. */
function resolveImportNames(
  project: Project,
  file: SourceFile,
  additions: readonly Addition[],
): { imported: ImportedAddition[]; statements: string[] } {
  const identifiers = new Map<string, string>();
  const declared = file.text.match(/(?<=\b(?:const|let|var|function|class) +)[\w$]+/g) ?? [];
  const taken = new Set(['createResolvers', 'mergeAxolotls', ...declared]);
  for (const node of file.body.filter((each) => each.type === 'ImportDeclaration')) {
    const target = project.code.resolveImport(file.absolute, node.source.value);
    for (const binding of node.specifiers) {
      taken.add(binding.local.name);
      if (typeof target === 'object' && node.importKind !== 'type')
        identifiers.set(`${importedName(binding) ?? '*'} ${target.path}`, binding.local.name);
    }
  }

  const statements: string[] = [];
  function identifierOf({ name, path }: ExportedMap, hint: string): string {
    if (identifiers.has(`${name} ${path}`)) return identifiers.get(`${name} ${path}`)!;
    const identifier = uniqueIdentifier(hint, taken);
    const braced =
      name === identifier ? `{ ${name} }` : `{ ${/^[\w$]+$/.test(name) ? name : quote(name)} as ${identifier} }`;
    const clause = name === 'default' ? identifier : name === '*' ? `* as ${identifier}` : braced;
    statements.push(`import ${clause} from ${importSpecifier(project, file.absolute, path)};`);
    identifiers.set(`${name} ${path}`, identifier);
    return identifier;
  }

  const imported = additions.map((each) => ({ ...each, identifier: identifierOf(each.source, each.hint) }));
  return { imported, statements };
}

/** Prints an addition as an item of `Type: { … }`, such as `...book.Query` or `book: all.Query.book`. */
function printFieldItem({ identifier, type, field }: ImportedAddition): string {
  return field ? `${field}: ${identifier}.${type}.${field}` : `...${identifier}.${type}`;
}

/** Prints `Type: { … }`. A scalar is printed as `Day: day.Day`, because a spread would break its class instance. */
function printTypeEntry({ schema }: Project, type: string, imported: readonly ImportedAddition[]): string {
  return `${type}: ${schema.isLeafType(type) ? `${imported[0].identifier}.${type}` : `{ ${imported.map(printFieldItem).join(', ')} }`}`;
}

/** Returns edits that spread the additions into the map. Those that could override a key go in `toMerge` instead. */
function placeAdditions(
  project: Project,
  syntax: AggregatorSyntax,
  imported: readonly ImportedAddition[],
  alwaysMerge: boolean,
): { edits: TextEdit[]; toMerge: string[] } {
  const { file, list, typeLists } = syntax;
  const served = project.code.mainExport(file.absolute).map;
  const types = new Set(served.types.keys());
  const canSpread = (keys: readonly string[]): boolean =>
    list?.type === 'ObjectExpression' && served.dynamicAt.length === 0 && !keys.some((key) => types.has(key));
  const edits: TextEdit[] = [];
  const items: string[] = [];
  const toMerge: string[] = [];

  const byType = new Map<string, ImportedAddition[]>();
  for (const each of imported) if (each.type) addTo(byType, each.type, each);
  for (const [type, group] of byType) {
    const key = served.types.get(type)?.key;
    const typeList = typeLists.findLast(
      (found) =>
        found.type === type &&
        (list?.type === 'CallExpression' || (key?.file === file && key.start === found.item.start)),
    );
    // Code that cannot be analyzed may define any field. If there is any, insert first, so existing resolvers win.
    const hasDynamicCode = ({ source }: ImportedAddition): boolean =>
      [served, source.map].some((map) => dynamicCodeForType(map, type).length > 0);
    if (typeList) {
      const sorted = group.filter((each) => !hasDynamicCode(each)).map(printFieldItem);
      edits.push(...addItems(file.text, typeList.list, sorted, group.filter(hasDynamicCode).map(printFieldItem)));
    } else if (canSpread([type])) items.push(printTypeEntry(project, type, group));
    else toMerge.push(`{ ${printTypeEntry(project, type, group)} }`);
    types.add(type);
  }

  for (const { identifier, source } of imported.filter(({ type }) => !type)) {
    const keys = [...source.map.types.keys()];
    if (!alwaysMerge && source.map.dynamicAt.length === 0 && canSpread(keys)) items.push(`...${identifier}`);
    else toMerge.push(identifier);
    for (const key of keys) types.add(key);
  }
  return { edits: items.length > 0 ? [...edits, ...addItems(file.text, list!, items)] : edits, toMerge };
}

/** True if two additions resolve the same field. The last result wins, so a new merge must keep the config's order. */
function haveCommonField(imported: readonly ImportedAddition[]): boolean {
  const coordinates = imported.flatMap(({ source }) => [...new Set(allResolvers(source.map).map(schemaCoordinate))]);
  return new Set(coordinates).size < coordinates.length;
}

/**
 * Returns an aggregator's text with the additions inserted. Its order, comments and other imports are preserved.
 * @param alwaysMerge never spread a whole map. Used for modules, which may later define the same type.
 */
export function wireAdditions(
  project: Project,
  syntax: AggregatorSyntax,
  additions: readonly Addition[],
  alwaysMerge: boolean,
): string {
  const { file, imports, exported, list } = syntax;
  const { imported, statements } = resolveImportNames(project, file, additions);
  const { edits, toMerge } = placeAdditions(project, syntax, imported, alwaysMerge);
  if (list?.type === 'CallExpression') {
    const keepsOrder = list.arguments.length === 0 && haveCommonField(imported);
    edits.push(...(keepsOrder ? addItems(file.text, list, [], toMerge) : addItems(file.text, list, toMerge)));
  } else if (toMerge.length > 0) {
    edits.push(insert(exported.start, 'mergeAxolotls('), insert(exported.end, `, ${toMerge.join(', ')})`));
    if (!imports.some(({ specifiers }) => specifiers.some(({ local }) => local.name === 'mergeAxolotls'))) {
      const statement = `import { mergeAxolotls } from ${quote(runtimePackagesOf(project).runtime)};`;
      edits.push(insert((imports[0] ?? file.body[0]).start, `${matchImportStyle(file.text, imports[0], statement)}\n`));
    }
  }
  return applyEdits(file.text, [...edits, ...addImports(syntax, statements)]);
}

function printManualLines(
  project: Project,
  file: SourceFile,
  served: StaticResolverMap,
  each: ImportedAddition,
): string[] {
  if (!each.type && (/mergeAxolotls\s*\(/.test(file.text) || each.source.map.types.size === 0))
    return [`${each.identifier}, // inside mergeAxolotls(…)`];
  return (each.type ? [each.type] : [...each.source.map.types.keys()]).map((type) =>
    served.types.has(type)
      ? `${printFieldItem({ ...each, type })}, // inside ${type}: { … }`
      : `${printTypeEntry(project, type, [{ ...each, type }])},`,
  );
}

/** Returns the lines that the user must add by hand when an aggregator cannot be edited automatically. */
export function printManualEdits(project: Project, file: SourceFile, additions: readonly Addition[]): string[] {
  const { imported, statements } = resolveImportNames(project, file, additions);
  const served = project.code.mainExport(file.absolute).map;
  return [...statements, ...imported.flatMap((each) => printManualLines(project, file, served, each))];
}
