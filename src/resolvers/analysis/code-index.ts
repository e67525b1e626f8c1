import type { CallExpression } from 'oxc-parser';
import type { FileSystem } from '../../input/file-system.js';
import { relativePath } from '../../input/paths.js';
import type { ImportHost } from '../../typescript/imports/import-host.js';
import { createImportResolver, type ImportResolver, type Resolution } from '../../typescript/imports/resolve-import.js';
import { memberPath, parseSourceFile, staticName, walk, type SourceFile } from '../../typescript/source-file.js';
import type { BuildCache } from '../../utils/build-cache.js';
import { cached } from '../../utils/cached.js';
import type { Reference } from './aggregator-syntax.js';
import { evaluate, invoke, positionOf } from './evaluate.js';
import { pickFactory } from './factory-entry.js';
import { createFileLoader, type FileLoader, type LoadedFile } from './file-loader.js';
import { importedValues, namesUsedAsValues, runtimeImports } from './import-usage.js';
import { emptyMap, toResolverMap, type StaticResolverMap } from './resolver-map.js';
import { asObject, emptyObject, type ImportFailure, type Value } from './values.js';

export interface ExportedMap {
  path: string;
  /** The export's name, or `*` if each export holds one type's resolvers, as in `export const Query = …`. */
  name: string;
  map: StaticResolverMap;
  /** True if the export is a function that returns the map, such as `makeResolvers(db)`. */
  isFactory?: boolean;
}

export interface EvaluatedEntry {
  path: string;
  map: StaticResolverMap;
  /** The paths of the files whose values the entry uses, directly or indirectly. */
  reached: ReadonlySet<string>;
}

export interface ResolvedImport {
  path: string;
  /** The imported names. `*` means all exports. */
  names: string[];
}

/** The new text of each changed file, or `null` for a removed one. */
export type FileEdits = Map<string, string | null>;

/** Analyzes the user's resolver code without running it. Planned edits are held in memory and override the disk. */
export class CodeIndex {
  readonly changes: FileEdits = new Map();
  readonly resolveImport: ImportResolver;
  readonly #cache: BuildCache;
  readonly #files = new Map<string, SourceFile>();
  /** Resolves each file's imports. Cleared when an edit creates or removes a file. */
  readonly #resolutions = new Map<string, (specifier: string) => Resolution>();
  readonly #maps = new Map<Value, StaticResolverMap>();
  #modules!: FileLoader;
  #entry: EvaluatedEntry | undefined;

  /** @param outputs the files that the build writes. They can be imported even before the first build. */
  constructor(
    readonly root: string,
    outputs: ReadonlySet<string>,
    readonly disk: FileSystem & ImportHost,
    canonicalPath: (path: string) => string,
    cache: BuildCache,
  ) {
    this.#cache = cache;
    const resolve = createImportResolver(root, (path) => outputs.has(path) || this.exists(path), disk, canonicalPath);
    const resolutionsIn = cached(
      (from: string) =>
        cached((specifier: string): Resolution => {
          const target = resolve(from, specifier);
          return typeof target === 'object' && outputs.has(target.path) && !this.exists(target.path)
            ? 'package'
            : target;
        }),
      this.#resolutions,
    );
    this.resolveImport = (from, specifier) => resolutionsIn(from)(specifier);
    this.clearValues();
  }

  exists(path: string): boolean {
    return this.changes.has(path) ? this.changes.get(path) !== null : this.disk.isFile(path);
  }

  textOnDisk(path: string): string | undefined {
    return this.disk.text(path);
  }

  text(path: string): string {
    return (this.changes.has(path) ? this.changes.get(path) : this.textOnDisk(path)) ?? '';
  }

  file(path: string): SourceFile {
    let file = this.#files.get(path);
    if (!file) {
      const text = this.text(path);
      // Planned text has its own cache, so that it does not evict the parsed file from the disk.
      file = this.#cache.memo(this.changes.has(path) ? 'planned code' : 'code')(path, [this.root, text], () =>
        parseSourceFile({ path: relativePath(this.root, path), text }, path),
      );
      const isUnreadable = !this.changes.has(path) && this.textOnDisk(path) === undefined && this.exists(path);
      if (isUnreadable) file = { ...file, error: this.disk.readError(this.root, path) };
      this.#files.set(path, file);
    }
    return file;
  }

  /** Applies edits in memory, and discards all evaluated values. */
  applyEdits(changes: FileEdits): void {
    for (const [path, text] of changes) {
      const existed = this.exists(path);
      if (text === (this.textOnDisk(path) ?? null)) this.changes.delete(path);
      else this.changes.set(path, text);
      if (existed !== this.exists(path)) this.#resolutions.clear();
      this.#files.delete(path);
    }
    if (changes.size > 0) this.clearValues();
  }

  /** Rolls back to `changes`, which is an earlier copy of `this.changes`. */
  restore(changes: FileEdits): void {
    const paths = [...new Set([...this.changes.keys(), ...changes.keys()])];
    const textOf = (path: string): string | null =>
      (changes.has(path) ? changes.get(path) : this.textOnDisk(path)) ?? null;
    this.applyEdits(new Map(paths.map((path) => [path, textOf(path)])));
  }

  /** Discards evaluated values, along with the changes that files have made to what they import. */
  clearValues(runStatements?: (file: LoadedFile) => void): void {
    this.#modules = createFileLoader((path) => this.file(path), this.resolveImport, runStatements);
    this.#maps.clear();
    this.#entry = undefined;
  }

  load(path: string): LoadedFile {
    return this.#modules.load(path);
  }

  /**
   * Evaluates the entry before any other file, because a file that never runs must not change what the entry imports.
   * The result is kept until the next edit.
   */
  evaluateEntry(path: string, read = (): StaticResolverMap => this.mainExport(path).map): EvaluatedEntry {
    if (this.#entry?.path !== path) {
      this.clearValues();
      const map = read();
      this.#entry = { path, map, reached: new Set(this.#modules.loaded.keys()) };
    }
    return this.#entry;
  }

  #mapOf(value: Value): StaticResolverMap {
    let map = this.#maps.get(value);
    if (!map) this.#maps.set(value, (map = toResolverMap(value)));
    return map;
  }

  /** Returns the resolvers of an entry or aggregator: its default export, `resolvers`, a factory, or one export per type. */
  mainExport(path: string): ExportedMap {
    const { scope, exports } = this.#modules.load(path);
    const { file } = scope;
    if (file.error) {
      const position = { file, start: 0 };
      const failure: ImportFailure = { kind: 'failure', cause: 'syntax', diagnostic: file.error, position };
      return { path, name: 'default', map: { ...emptyMap(), failures: [failure] } };
    }
    const name = ['default', 'resolvers'].find((candidate) => exports.properties.has(candidate));
    const valueOf = (key: string): Value => exports.properties.get(key)!.value();
    const factoryName = pickFactory([...exports.properties.keys()], (key) => valueOf(key).kind === 'function');
    const factory = factoryName && valueOf(factoryName);
    if (factory && factory.kind === 'function') {
      const unknown: Value = { kind: 'unknown', position: factory.position };
      const result = invoke(
        factory,
        factory.node.params.map(() => unknown),
      );
      return { path, name: factoryName, map: toResolverMap(result ?? unknown), isFactory: true };
    }
    if (name) return { path, name, map: this.#mapOf(valueOf(name)) };
    const properties = new Map(
      [...exports.properties].map(([key, property]) => [key, { ...property, isUncertain: true }]),
    );
    return { path, name: '*', map: toResolverMap({ ...exports, properties }) };
  }

  /** Returns each export that `createResolvers` or `mergeAxolotls` created, or that has a type name as a key. */
  exportedMaps(path: string, isType: (name: string) => boolean): ExportedMap[] {
    return [...this.#modules.load(path).exports.properties].flatMap(([name, { value }]) => {
      const { isResolverMap, properties } = asObject(value());
      return isResolverMap || [...properties.keys()].some(isType) ? { path, name, map: this.#mapOf(value()) } : [];
    });
  }

  /** Evaluates each `createResolvers(…)` call in the file, exported or not. Function-local names stay unknown. */
  createResolversCalls(path: string): StaticResolverMap[] {
    const { scope } = this.#modules.load(path);
    const calls: CallExpression[] = [];
    walk(scope.file.body, (node) => {
      if (node.type !== 'CallExpression') return node.type !== 'ImportDeclaration';
      const { root, keys } = memberPath(node.callee);
      return (keys.at(-1) ?? staticName(root)) !== 'createResolvers' || !calls.push(node);
    });
    return calls.map((call) => toResolverMap(evaluate(call, scope)));
  }

  /** Evaluates an expression such as `book.Query` in a file. Returns undefined if `book` has no `Query`. */
  resolversAddedBy(path: string, { node, type, field }: Reference): StaticResolverMap | undefined {
    const { scope } = this.#modules.load(path);
    const found = evaluate(node, scope);
    if (found.kind === 'nothing') return undefined;
    if (!type) return this.#mapOf(found);
    const objectWith = (key: string, value: Value): Value => ({
      ...emptyObject(),
      properties: new Map([[key, { position: positionOf(node, scope), value: () => value }]]),
    });
    return toResolverMap(objectWith(type, field ? objectWith(field, found) : found));
  }

  /**
   * Returns the broken default imports whose specifier passes the filter. Named imports may be types, so are skipped.
   */
  failedImports(path: string, filter: (specifier: string) => boolean): ImportFailure[] {
    const { scope } = this.#modules.load(path);
    return scope.file.body.flatMap((node) => {
      if (node.type !== 'ImportDeclaration' || node.importKind === 'type' || !filter(node.source.value)) return [];
      const part = node.specifiers.find(({ type }) => type === 'ImportDefaultSpecifier');
      const value = part && evaluate(part.local, scope);
      return value?.kind === 'failure' ? value : [];
    });
  }

  /** Returns the project files that a file imports or re-exports. A type-only import has an empty `names`. */
  importsOf(path: string): ResolvedImport[] {
    const file = this.file(path);
    // Finding out how each name is used means walking the whole file, so do it only if the text suggests a need.
    const mayTakeTypes = /typeof|setSourceTypeFromResolver/.test(file.text);
    const isUsed = (name: string): boolean => !mayTakeTypes || namesUsedAsValues(file).has(name);
    return file.body.flatMap((node) => {
      const target = 'source' in node && node.source && this.resolveImport(path, node.source.value);
      return target && typeof target === 'object' ? { path: target.path, names: importedValues(node, isUsed) } : [];
    });
  }

  /** Returns the project files that run because a file imports them. `offset` is set for a dynamic import. */
  filesRunBy(path: string): { path: string; offset?: number }[] {
    return runtimeImports(this.file(path)).flatMap(({ specifier, offset }) => {
      const target = this.resolveImport(path, specifier);
      return typeof target === 'object' ? { path: target.path, offset } : [];
    });
  }

  /** Returns a file and every project file that runs when it does. */
  filesReachedFrom(start: string): Set<string> {
    const reached = new Set([start]);
    for (const path of reached) for (const imported of this.filesRunBy(path)) reached.add(imported.path);
    return reached;
  }

  imports(importer: string, path: string): boolean {
    return this.importsOf(importer).some((found) => found.path === path && found.names.length > 0);
  }
}
