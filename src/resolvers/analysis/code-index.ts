import type { CallExpression, Node } from 'oxc-parser';
import type { FileSystem } from '../../input/file-system.js';
import { relativePath } from '../../input/paths.js';
import type { AliasCandidates } from '../../typescript/imports/alias-candidates.js';
import { createImportResolver, type ImportResolver } from '../../typescript/imports/resolve-import.js';
import { memberPath, parseSourceFile, walk, writtenName, type SourceFile } from '../../typescript/source-file.js';
import type { BuildCache } from '../../utils/build-cache.js';
import type { Reference } from './aggregator-syntax.js';
import { evaluate, siteOf } from './evaluate.js';
import { createModules, importedName, type Modules } from './modules.js';
import { emptyMap, resolverMapOf, type ResolverMap } from './resolver-map.js';
import { asObject, emptyObject, type Failure, type Value } from './values.js';

export interface ExportedMap {
  path: string;
  /** `*` if each export is a type. */
  name: string;
  map: ResolverMap;
}

export interface ResolvedImport {
  path: string;
  /** The exports that it takes, with `*` for all. */
  names: string[];
}

/** The new text of each changed file, or `null` for a removed one. */
export type FileEdits = Map<string, string | null>;

function namesTakenBy(node: Node): string[] | undefined {
  if (node.type === 'ExportAllDeclaration') return node.exportKind === 'type' ? undefined : ['*'];
  if (node.type === 'ExportNamedDeclaration')
    return node.exportKind === 'type' ? undefined : node.specifiers.map(({ local }) => writtenName(local)!);
  if (node.type !== 'ImportDeclaration' || node.importKind === 'type') return undefined;
  return node.specifiers.flatMap((part) =>
    part.type === 'ImportSpecifier' && part.importKind === 'type' ? [] : (importedName(part) ?? '*'),
  );
}

/** The user's resolver code as it is on the disk, or as it would be after the changes made here. It runs none of it. */
export class CodeIndex {
  readonly changes: FileEdits = new Map();
  readonly resolveImport: ImportResolver;
  readonly #memory: BuildCache;
  readonly #files = new Map<string, SourceFile>();
  readonly #maps = new WeakMap<Value, ResolverMap>();
  #modules: Modules;

  /** @param outputs what the build writes, which is there to be imported even before its first run */
  constructor(
    readonly root: string,
    outputs: ReadonlySet<string>,
    readonly disk: FileSystem,
    aliasCandidates: AliasCandidates,
    cache: BuildCache,
  ) {
    this.#memory = cache;
    const resolve = createImportResolver(root, (path) => outputs.has(path) || this.exists(path), aliasCandidates);
    this.resolveImport = (from, specifier) => {
      const target = resolve(from, specifier);
      return typeof target === 'object' && outputs.has(target.path) && !this.exists(target.path) ? 'package' : target;
    };
    this.#modules = this.#newModules();
  }

  #newModules(): Modules {
    return createModules((path) => this.file(path), this.resolveImport);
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
      // A planned text is kept apart, so that it does not push out the one on the disk.
      file = this.#memory.memo(this.changes.has(path) ? 'planned code' : 'code')(path, [this.root, text], () =>
        parseSourceFile({ path: relativePath(this.root, path), text }, path),
      );
      this.#files.set(path, file);
    }
    return file;
  }

  /** Makes a batch of changes, after which every value is read anew. */
  change(changes: FileEdits): void {
    for (const [path, text] of changes) {
      if (text === (this.textOnDisk(path) ?? null)) this.changes.delete(path);
      else this.changes.set(path, text);
      this.#files.delete(path);
    }
    if (changes.size > 0) this.clearValues();
  }

  /** Goes back to the files as they were when `changes` was a copy of this index's. */
  restore(changes: FileEdits): void {
    const paths = [...new Set([...this.changes.keys(), ...changes.keys()])];
    const textOf = (path: string): string | null =>
      (changes.has(path) ? changes.get(path) : this.textOnDisk(path)) ?? null;
    this.change(new Map(paths.map((path) => [path, textOf(path)])));
  }

  /** Reading a file applies what it does to the objects that it imports, so each reading of the entry starts afresh. */
  clearValues(): void {
    this.#modules = this.#newModules();
  }

  /** The files whose values have been needed since they were last forgotten. */
  loaded(): string[] {
    return [...this.#modules.loaded.keys()];
  }

  #mapOf(value: Value): ResolverMap {
    let map = this.#maps.get(value);
    if (!map) this.#maps.set(value, (map = resolverMapOf(value)));
    return map;
  }

  /** What a server gets from an entry or an aggregator: its default export, `resolvers`, or one export a type. */
  mainExport(path: string): ExportedMap {
    const { scope, exports } = this.#modules.at(path);
    const { file } = scope;
    if (file.error) {
      const failure = {
        kind: 'failure',
        cause: 'syntax',
        diagnostic: file.error,
        position: { file, start: 0 },
      } as const;
      return { path, name: 'default', map: { ...emptyMap(), failures: [failure] } };
    }
    const name = ['default', 'resolvers'].find((candidate) => exports.properties.has(candidate));
    if (name) return { path, name, map: this.#mapOf(exports.properties.get(name)!.value()) };
    const properties = new Map(
      [...exports.properties].map(([key, property]) => [key, { ...property, isUncertain: true }]),
    );
    return { path, name: '*', map: resolverMapOf({ ...exports, properties }) };
  }

  /** Each export that came out of `createResolvers` or `mergeAxolotls`, or has one of these types as a key. */
  exportedMaps(path: string, isType: (name: string) => boolean): ExportedMap[] {
    return [...this.#modules.at(path).exports.properties].flatMap(([name, { value }]) => {
      const { isResolverMap, properties } = asObject(value());
      return isResolverMap || [...properties.keys()].some(isType) ? { path, name, map: this.#mapOf(value()) } : [];
    });
  }

  /** Each `createResolvers({ … })` in the file, exported or not. Names that are local to a function stay unknown. */
  writtenMaps(path: string): ResolverMap[] {
    const { scope } = this.#modules.at(path);
    const calls: CallExpression[] = [];
    walk(scope.file.body, (node) => {
      if (node.type !== 'CallExpression') return node.type !== 'ImportDeclaration';
      const { root, keys } = memberPath(node.callee);
      return (keys.at(-1) ?? writtenName(root)) !== 'createResolvers' || !calls.push(node);
    });
    return calls.map((call) => resolverMapOf(evaluate(call, scope)));
  }

  /** What one reference in an aggregator brings in. Nothing comes back if its file has no such key. */
  referenced(path: string, { node, type, field }: Reference): ResolverMap | undefined {
    const { scope } = this.#modules.at(path);
    const found = evaluate(node, scope);
    if (found.kind === 'nothing') return undefined;
    if (!type) return this.#mapOf(found);
    const under = (key: string, value: Value): Value => ({
      ...emptyObject(),
      properties: new Map([[key, { position: siteOf(node, scope), value: () => value }]]),
    });
    return resolverMapOf(under(type, field ? under(field, found) : found));
  }

  /** The default imports of a file that lead nowhere, of those whose specifier is chosen. A name may be just a type's. */
  failedImports(path: string, isChosen: (specifier: string) => boolean): Failure[] {
    const { scope } = this.#modules.at(path);
    return scope.file.body.flatMap((node) => {
      if (node.type !== 'ImportDeclaration' || node.importKind === 'type' || !isChosen(node.source.value)) return [];
      const part = node.specifiers.find(({ type }) => type === 'ImportDefaultSpecifier');
      const value = part && evaluate(part.local, scope);
      return value?.kind === 'failure' ? value : [];
    });
  }

  /** The project's files that this one imports or re-exports. One that it takes only types from has no names. */
  importsOf(path: string): ResolvedImport[] {
    return this.file(path).body.flatMap((node) => {
      const target = 'source' in node && node.source && this.resolveImport(path, node.source.value);
      return target && typeof target === 'object' ? { path: target.path, names: namesTakenBy(node) ?? [] } : [];
    });
  }

  imports(importer: string, path: string): boolean {
    return this.importsOf(importer).some((found) => found.path === path && found.names.length > 0);
  }
}
