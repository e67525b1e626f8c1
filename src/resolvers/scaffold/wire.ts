import { diagnose } from '../../diagnostics/diagnostic.js';
import { leftAlone } from '../../diagnostics/messages/resolvers.js';
import { placeAt } from '../../diagnostics/place.js';
import { render } from '../../emitters/template.js';
import { quote } from '../../emitters/typescript.js';
import type { CodeFile } from '../../parser/code-file.js';
import type { ExportedMap } from '../code/code-index.js';
import { importedName } from '../code/modules.js';
import { identifierFor } from './names.js';
import { addItems, applyEdits, insert, type Edit } from './text-edits.js';
import { readWiring, type Wiring } from './wiring.js';
import { specifier, type Workspace } from './workspace.js';

export interface Addition {
  source: ExportedMap;
  /** What to name its import after. */
  hint: string;
  /** It goes before the others, so that a resolver that is wired already keeps its field. */
  yields?: boolean;
}

export type Aggregator = { path: string; axolotl: string } & (
  { level: 'type'; type: string } | { level: 'module' | 'root' }
);

interface Named extends Addition {
  identifier: string;
  /** Absent if the file imports it already. */
  statement?: string;
}

function nameImports(workspace: Workspace, file: CodeFile, additions: readonly Addition[]): Named[] {
  const imports = file.body.filter((node) => node.type === 'ImportDeclaration');
  const existing = new Map<string, string>();
  const taken = new Set([
    'createResolvers',
    'mergeAxolotls',
    ...(file.text.match(/(?<=\b(?:const|let|var|function|class) +)[\w$]+/g) ?? []),
  ]);
  for (const node of imports) {
    const target = workspace.index.resolveImport(file.absolute, node.source.value);
    for (const part of node.specifiers) {
      taken.add(part.local.name);
      if (typeof target === 'object' && node.importKind !== 'type')
        existing.set(`${importedName(part) ?? '*'} ${target.path}`, part.local.name);
    }
  }
  return additions.map((addition) => {
    const { name, path } = addition.source;
    const known = existing.get(`${name} ${path}`);
    if (known) return { ...addition, identifier: known };
    const identifier = identifierFor(addition.hint, taken);
    const named =
      name === identifier ? `{ ${name} }` : `{ ${/^[\w$]+$/.test(name) ? name : quote(name)} as ${identifier} }`;
    const clause = name === 'default' ? identifier : name === '*' ? `* as ${identifier}` : named;
    return {
      ...addition,
      identifier,
      statement: `import ${clause} from ${specifier(workspace, file.absolute, path)};`,
    };
  });
}

function itemFor(aggregator: Aggregator, { identifier }: Named): string {
  return aggregator.level === 'type'
    ? `...${identifier}.${aggregator.type}`
    : aggregator.level === 'module'
      ? `...${identifier}`
      : identifier;
}

const inOrder = (named: readonly Named[]): Named[] => [
  ...named.filter(({ yields }) => yields).reverse(),
  ...named.filter(({ yields }) => !yields),
];
const statementsOf = (named: readonly Named[]): string[] => named.flatMap(({ statement }) => statement ?? []);

/** A spread replaces a whole type, so it will do only if no type comes twice. */
function typesCollide(served: Iterable<string>, named: readonly Named[]): boolean {
  const types = [...served, ...named.flatMap(({ source }) => [...source.map.types.keys()])];
  return new Set(types).size < types.length;
}

function create(workspace: Workspace, aggregator: Aggregator, named: readonly Named[]): string {
  const shape: Aggregator =
    aggregator.level === 'module' && typesCollide([], named) ? { ...aggregator, level: 'root' } : aggregator;
  return render(`resolvers/${shape.level}-aggregator.ts`, {
    axolotl: specifier(workspace, shape.path, shape.axolotl),
    runtime: quote(workspace.packages.runtime),
    type: shape.level === 'type' ? shape.type : '',
    imports: statementsOf(named),
    items: inOrder(named).map((each) => `${itemFor(shape, each)},`),
  });
}

/** Adds spreads where the file has a place for them that replaces nothing. */
function spreadEdits(
  workspace: Workspace,
  aggregator: Aggregator,
  wiring: Wiring,
  named: readonly Named[],
): Edit[] | undefined {
  const { file, list, typeLists } = wiring;
  if (list?.type !== 'ObjectExpression' || aggregator.level === 'root') return undefined;
  const served = workspace.index.entry(aggregator.path).map;
  const items = (some: readonly Named[]): string[] => inOrder(some).map((each) => itemFor(aggregator, each));
  if (aggregator.level !== 'type') {
    return served.openAt || typesCollide(served.types.keys(), named)
      ? undefined
      : addItems(file.text, list, [], items(named));
  }

  const key = served.types.get(aggregator.type)?.key;
  if (!key)
    return served.openAt
      ? undefined
      : addItems(file.text, list, [], [`${aggregator.type}: { ${items(named).join(', ')} }`]);
  const own = typeLists.find(({ item }) => key.file === file && item.start === key.start);
  return (
    own &&
    addItems(
      file.text,
      own.list,
      items(named.filter(({ yields }) => yields)),
      items(named.filter(({ yields }) => !yields)),
    )
  );
}

function edit(workspace: Workspace, aggregator: Aggregator, wiring: Wiring, named: readonly Named[]): string {
  const { file, imports, exported, list } = wiring;
  const statements = statementsOf(named);
  const maps = named.map((each) =>
    aggregator.level === 'type' ? `{ ${aggregator.type}: ${each.identifier}.${aggregator.type} }` : each.identifier,
  );
  let edits =
    list?.type === 'CallExpression'
      ? addItems(file.text, list, [], maps)
      : spreadEdits(workspace, aggregator, wiring, named);
  if (!edits) {
    edits = [insert(exported.start, 'mergeAxolotls('), insert(exported.end, `, ${maps.join(', ')})`)];
    const isImported = imports.some(({ specifiers }) => specifiers.some(({ local }) => local.name === 'mergeAxolotls'));
    if (!isImported) statements.unshift(`import { mergeAxolotls } from ${quote(workspace.packages.runtime)};`);
  }

  const last = imports.at(-1);
  const afterLast = last && last.end + /^[ \t]*(\/\/.*)?/.exec(file.text.slice(last.end))![0].length;
  const added = statements.map((line) => (last ? `\n${line}` : `${line}\n`)).join('');
  return applyEdits(file.text, [insert(afterLast ?? file.body[0].start, added), ...edits]);
}

function showLines(workspace: Workspace, aggregator: Aggregator, file: CodeFile, named: readonly Named[]): void {
  const served = workspace.index.entry(aggregator.path).map;
  const lines = named.flatMap((each) => {
    if (aggregator.level === 'type') return `${itemFor(aggregator, each)}, // inside ${aggregator.type}: { … }`;
    if (/mergeAxolotls\s*\(/.test(file.text)) return `${each.identifier}, // inside mergeAxolotls(…)`;
    return [...each.source.map.types.keys()].map((type) =>
      served.types.has(type)
        ? `...${each.identifier}.${type}, // inside ${type}: { … }`
        : `${type}: ${each.identifier}.${type},`,
    );
  });
  const place = placeAt(file, file.body.findLast(({ type }) => type.startsWith('Export'))?.start ?? 0, 'export'.length);
  workspace.diagnostics.push(diagnose(leftAlone(file.path, [...statementsOf(named), ...lines]), place));
  workspace.leftAlone.add(aggregator.path);
}

/**
 * The aggregator's text with the additions wired in, or nothing if it must be left alone.
 * An existing one is edited and not written anew, so its order, its comments and its other imports survive.
 */
export function wire(workspace: Workspace, aggregator: Aggregator, additions: readonly Addition[]): string | undefined {
  const file = workspace.index.file(aggregator.path);
  const named = nameImports(workspace, file, additions);
  if (file.body.length === 0)
    return (file.text.trim() && `${file.text.trim()}\n`) + create(workspace, aggregator, named);
  const wiring = readWiring(file);
  return wiring ? edit(workspace, aggregator, wiring, named) : void showLines(workspace, aggregator, file, named);
}
