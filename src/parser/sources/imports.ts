import type { DefinitionNode } from 'graphql';
import { diagnose, hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { fileMissing, rootNotImported } from '../../diagnostics/messages/input.js';
import { placeAt } from '../../diagnostics/place.js';
import type { FoundFile } from '../../input/find-files.js';
import { findImportLines, resolveImportLine } from '../../input/import-lines.js';
import { tryStat } from '../../input/paths.js';
import { isUrl, schemaUrlError } from '../../input/urls.js';
import type { Field } from '../../sdl/nodes.js';
import type { Memo } from '../../utils/build-cache.js';
import { addTo } from '../../utils/lists.js';
import type { SchemaFile } from '../parse-file.js';
import { declaredName, findMissedImports } from './missed-imports.js';
import type { ImportingFile, Selection } from './select-imports.js';

export interface ImportedFiles {
  /** For each module, the definitions that it imports from files that are not listed in the config. */
  files: SchemaFile[][];
  /** The absolute path of each imported file that is not listed in the config. */
  inputs: string[];
}

/** The SDL files listed in the config, and a function that opens any other SDL file. */
export interface SdlFiles {
  named: ReadonlyMap<string, SchemaFile>;
  open(file: FoundFile): SchemaFile | undefined;
}

const ROOT_TYPE_NAMES = ['Query', 'Mutation', 'Subscription'];

const nameOf = (node: DefinitionNode): string => ('name' in node && node.name?.value) || '';
const keyOf = (node: DefinitionNode): string => `${node.kind} ${nameOf(node)}`;
const fieldsIn = (node: DefinitionNode): readonly Field[] => ('fields' in node && node.fields) || [];

/** Opens every file that is reachable through `# import` lines. Unreadable files are left out of the result. */
function openImportedFiles({ named, open }: SdlFiles, diagnostics: Diagnostic[]): Map<string, ImportingFile> {
  const opened = new Map(named);
  const linked = new Map<string, ImportingFile>();
  const defined = new Set([...named.values()].flatMap(({ definitions }) => definitions.map(nameOf)));

  /** Detects an import of a missing file whose names the schema already defines. That is only a warning. */
  function isUnused({ source }: SchemaFile, { names, from, offset, path }: ImportingFile['imports'][number]): boolean {
    if (isUrl(from) || !names.every((name) => defined.has(name)) || tryStat(path)) return false;
    const place = placeAt(source, offset, from.length + 2);
    diagnostics.push({ ...diagnose(fileMissing(from, undefined), place), severity: 'warning' });
    return true;
  }

  for (const [path, file] of opened) {
    const imports = findImportLines(file.source.text)
      .map((line) => ({ ...line, path: resolveImportLine(path, line.from) }))
      .filter((line) => !isUnused(file, line));
    linked.set(path, { path, file, imports });
    for (const { from, offset, path: target } of imports) {
      if (opened.has(target)) continue;
      const namedAt = placeAt(file.source, offset, from.length + 2);
      const next = isUrl(from) ? void diagnostics.push(schemaUrlError(from, namedAt)) : open({ path: target, namedAt });
      if (next) opened.set(target, next);
    }
  }
  return linked;
}

/** Returns a file and its transitive imports, or `[]` if any is missing or invalid (which is already reported). */
function reachableFiles(start: string, linked: ReadonlyMap<string, ImportingFile>): ImportingFile[] {
  const paths = new Set([start]);
  for (const path of paths) {
    const one = linked.get(path);
    if (!one || hasErrors(one.file.diagnostics)) return [];
    for (const line of one.imports) paths.add(line.path);
  }
  return [...paths].map((path) => linked.get(path)!);
}

function groupByFile(selections: readonly Selection[]): Map<string, DefinitionNode[]> {
  const byFile = new Map<string, DefinitionNode[]>();
  for (const { path, definition } of selections) addTo(byFile, path, definition);
  return byFile;
}

/** Maps the definitions that @graphql-tools/import selected to our own nodes, which carry source positions. */
function toLocatedNodes(file: SchemaFile, chosen: readonly DefinitionNode[]): DefinitionNode[] {
  const byKey = new Map<string, DefinitionNode[]>();
  for (const definition of chosen) addTo(byKey, keyOf(definition), definition);
  return file.definitions.flatMap((definition) => {
    const parts = byKey.get(keyOf(definition));
    if (!parts) return [];
    const wanted = new Set(parts.flatMap(fieldsIn).map(({ name }) => name.value));
    const fields = fieldsIn(definition).filter(({ name }) => wanted.has(name.value));
    if (fields.length === fieldsIn(definition).length) return definition;
    return fields.length > 0 ? ({ ...definition, fields } as DefinitionNode) : [];
  });
}

/**
 * Reports an imported `Query`, `Mutation` or `Subscription` that @graphql-tools/import dropped, which is rarely meant.
 * No type refers to these root types, so the library keeps one only if the importing file defines it too.
 */
function reportDroppedRoots(
  files: readonly ImportingFile[],
  selections: readonly Selection[],
  isNamed: (path: string) => boolean,
): Diagnostic[] {
  const [{ file, imports }] = files;
  return imports.flatMap(({ names, from, offset, path }) => {
    if (isNamed(path)) return [];
    const offered = files.find((one) => one.path === path)!.file.definitions.map(nameOf);
    const isRequested = (root: string): boolean => names.some((name) => ['*', root].includes(name.split('.')[0]));
    return ROOT_TYPE_NAMES.filter((root) => offered.includes(root) && isRequested(root))
      .filter((root) => !selections.some(({ definition }) => nameOf(definition) === root))
      .map((root) => diagnose(rootNotImported(root, from), placeAt(file.source, offset, from.length + 2)));
  });
}

/**
 * Follows `# import` lines. Imports of files listed in the config are skipped, since those are already read in full.
 * @param modules the paths of each module's files
 */
export async function followSchemaImports(
  modules: readonly string[][],
  sdl: SdlFiles,
  memo: Memo,
  diagnostics: Diagnostic[],
): Promise<ImportedFiles> {
  const linked = openImportedFiles(sdl, diagnostics);
  const isNamed = (path: string): boolean => sdl.named.has(path);

  const selectionsByFile = new Map<string, Selection[]>();
  for (const start of sdl.named.keys()) {
    const files = reachableFiles(start, linked);
    if (files.every(({ path }) => isNamed(path))) continue;
    const { selectImports } = await import('./select-imports.js');
    const inputs = files.map(({ file }) => file);
    const result = memo(start, inputs, () => selectImports(files));
    if (Array.isArray(result)) selectionsByFile.set(start, result);
    diagnostics.push(...(Array.isArray(result) ? reportDroppedRoots(files, result, isNamed) : [result]));
  }

  const selected = modules.map((paths) => {
    const imported = paths.flatMap((start) => selectionsByFile.get(start) ?? []).filter(({ path }) => !isNamed(path));
    return [...groupByFile(imported)].flatMap(([path, chosen]) =>
      toLocatedNodes(linked.get(path)!.file, chosen).map((definition) => ({ path, definition })),
    );
  });
  const declared = new Set([
    ...[...sdl.named.values()].flatMap(({ definitions }) => definitions.map(declaredName)),
    ...selected.flat().map(({ definition }) => declaredName(definition)),
  ]);

  const placed = new Set<string>();
  const files = modules.map((paths, index) => {
    const own = paths
      .filter((path) => selectionsByFile.has(path))
      .flatMap((path) => sdl.named.get(path)!.definitions.map((definition) => ({ path, definition })));
    const missed = findMissedImports([...own, ...selected[index]], declared, linked);
    const byFile = groupByFile([...selected[index], ...missed]);
    return [...byFile].map(([path, definitions]): SchemaFile => {
      const { file } = linked.get(path)!;
      // Only the first importing module gets the file's `chunks`. Otherwise each error would be reported per module.
      const chunks = placed.has(path) ? [] : file.chunks;
      placed.add(path);
      return { ...file, chunks, definitions };
    });
  });
  return { files, inputs: [...linked.keys()].filter((path) => !isNamed(path)) };
}
