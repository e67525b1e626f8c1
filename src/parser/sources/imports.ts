import type { DefinitionNode } from 'graphql';
import { diagnose, hasErrors, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { fileMissing, rootNotImported } from '../../diagnostics/messages/input.js';
import { placeAt } from '../../diagnostics/place.js';
import type { FoundFile } from '../../input/find-files.js';
import { importedPath, importLinesOf } from '../../input/import-lines.js';
import { statOf } from '../../input/paths.js';
import { isUrl, refuseUrl } from '../../input/urls.js';
import type { Field } from '../../sdl/nodes.js';
import type { Memo } from '../../utils/build-cache.js';
import { addTo } from '../../utils/lists.js';
import type { SchemaFile } from '../parse-file.js';
import type { Choice, LinkedFile } from './select-imports.js';

export interface Imported {
  /** For each module, what it takes from files that the config does not name. */
  files: SchemaFile[][];
  /** The absolute path of each such file. */
  inputs: string[];
}

/** The SDL files that the config names, and a way to read another. */
export interface SdlFiles {
  named: ReadonlyMap<string, SchemaFile>;
  open(file: FoundFile): SchemaFile | undefined;
}

const ROOTS = ['Query', 'Mutation', 'Subscription'];

const nameOf = (node: DefinitionNode): string => ('name' in node && node.name?.value) || '';
const keyOf = (node: DefinitionNode): string => `${node.kind} ${nameOf(node)}`;
const fieldsIn = (node: DefinitionNode): readonly Field[] => ('fields' in node && node.fields) || [];

/** Every file that imports lead to. One that cannot be read has no entry. */
function link({ named, open }: SdlFiles, diagnostics: Diagnostic[]): Map<string, LinkedFile> {
  const opened = new Map(named);
  const linked = new Map<string, LinkedFile>();
  const defined = new Set([...named.values()].flatMap(({ definitions }) => definitions.map(nameOf)));

  /** A line left over from a file that has moved asks for nothing that the schema lacks, so it stops no build. */
  function isLeftOver({ source }: SchemaFile, { names, from, offset, path }: LinkedFile['imports'][number]): boolean {
    if (isUrl(from) || !names.every((name) => defined.has(name)) || statOf(path)) return false;
    const place = placeAt(source, offset, from.length + 2);
    diagnostics.push({ ...diagnose(fileMissing(from, undefined), place), severity: 'warning' });
    return true;
  }

  for (const [path, file] of opened) {
    const imports = importLinesOf(file.source.text)
      .map((line) => ({ ...line, path: importedPath(path, line.from) }))
      .filter((line) => !isLeftOver(file, line));
    linked.set(path, { path, file, imports });
    for (const { from, offset, path: target } of imports) {
      if (opened.has(target)) continue;
      const namedAt = placeAt(file.source, offset, from.length + 2);
      const next = isUrl(from) ? void diagnostics.push(refuseUrl(from, namedAt)) : open({ path: target, namedAt });
      if (next) opened.set(target, next);
    }
  }
  return linked;
}

/** A file and all that it leads to, unless one of them is missing or broken, which has been reported. */
function reachedFrom(start: string, linked: ReadonlyMap<string, LinkedFile>): LinkedFile[] {
  const paths = new Set([start]);
  for (const path of paths) {
    const one = linked.get(path);
    if (!one || hasErrors(one.file.diagnostics)) return [];
    for (const line of one.imports) paths.add(line.path);
  }
  return [...paths].map((path) => linked.get(path)!);
}

/** Our own nodes for what the library chose, since only they know where they were written. */
function chosenFrom(file: SchemaFile, chosen: readonly DefinitionNode[]): DefinitionNode[] {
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

/** Nothing uses a root type, so it is left behind unless the importer has one too. That is seldom what was meant. */
function lostRoots(
  files: readonly LinkedFile[],
  choices: readonly Choice[],
  isNamed: (path: string) => boolean,
): Diagnostic[] {
  const [{ file, imports }] = files;
  return imports.flatMap(({ names, from, offset, path }) => {
    if (isNamed(path)) return [];
    const offered = files.find((one) => one.path === path)!.file.definitions.map(nameOf);
    return ROOTS.filter(
      (root) => offered.includes(root) && names.some((name) => ['*', root].includes(name.split('.')[0])),
    )
      .filter((root) => !choices.some(({ definition }) => nameOf(definition) === root))
      .map((root) => diagnose(rootNotImported(root, from), placeAt(file.source, offset, from.length + 2)));
  });
}

/**
 * Follows `# import` lines. A file that the config names is in the schema already, whole and in its own module.
 * @param modules the paths of each module's files
 */
export async function followImports(
  modules: readonly string[][],
  sdl: SdlFiles,
  memo: Memo,
  diagnostics: Diagnostic[],
): Promise<Imported> {
  const linked = link(sdl, diagnostics);
  const isNamed = (path: string): boolean => sdl.named.has(path);

  const choicesOf = new Map<string, Choice[]>();
  for (const start of sdl.named.keys()) {
    const files = reachedFrom(start, linked);
    if (files.every(({ path }) => isNamed(path))) continue;
    const { selectImports } = await import('./select-imports.js');
    const result = memo(
      start,
      files.map(({ file }) => file),
      () => selectImports(files),
    );
    if (Array.isArray(result)) choicesOf.set(start, result);
    diagnostics.push(...(Array.isArray(result) ? lostRoots(files, result, isNamed) : [result]));
  }

  const placed = new Set<string>();
  const files = modules.map((paths) => {
    const byFile = new Map<string, DefinitionNode[]>();
    for (const { path, definition } of paths.flatMap((start) => choicesOf.get(start) ?? []))
      if (!isNamed(path)) addTo(byFile, path, definition);
    return [...byFile].map(([path, chosen]): SchemaFile => {
      const { file } = linked.get(path)!;
      // A problem is reported once for each file that has its chunk.
      const chunks = placed.has(path) ? [] : file.chunks;
      placed.add(path);
      return { ...file, chunks, definitions: chosenFrom(file, chosen) };
    });
  });
  return { files, inputs: [...linked.keys()].filter((path) => !isNamed(path)) };
}
