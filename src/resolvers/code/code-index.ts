import type { CallExpression } from 'oxc-parser';
import { isFile, relativePath } from '../../input/paths.js';
import { peekText } from '../../input/read-text.js';
import { memberPath, parseCode, walk, writtenName, type CodeFile } from '../../parser/code-file.js';
import { evaluate } from './evaluate.js';
import { createModules, type Module } from './modules.js';
import { createImportResolver, type ImportResolver } from './resolve-import.js';
import { resolverMapOf, type ResolverMap } from './resolver-map.js';
import { asObject, type Value } from './values.js';

export interface ExportedMap {
  path: string;
  name: string;
  map: ResolverMap;
}

/** The user's resolver code as it is on the disk, or as it would be after the changes made here. It runs none of it. */
export class CodeIndex {
  /** The new text of each changed file, or `null` for a removed one. */
  readonly changes = new Map<string, string | null>();
  readonly resolveImport: ImportResolver;
  readonly #onDisk = new Map<string, string | undefined>();
  readonly #files = new Map<string, CodeFile>();
  readonly #maps = new WeakMap<Value, ResolverMap>();
  #moduleAt: (path: string) => Module;

  constructor(readonly root: string) {
    this.resolveImport = createImportResolver(root, (path) => this.exists(path));
    this.#moduleAt = this.#newModules();
  }

  #newModules(): (path: string) => Module {
    return createModules((path) => this.file(path), this.resolveImport);
  }

  exists(path: string): boolean {
    return this.changes.has(path)
      ? this.changes.get(path) !== null
      : this.#onDisk.get(path) !== undefined || isFile(path);
  }

  textOnDisk(path: string): string | undefined {
    if (!this.#onDisk.has(path)) this.#onDisk.set(path, peekText(path));
    return this.#onDisk.get(path);
  }

  file(path: string): CodeFile {
    let file = this.#files.get(path);
    if (!file) {
      const text = (this.changes.has(path) ? this.changes.get(path) : this.textOnDisk(path)) ?? '';
      this.#files.set(path, (file = parseCode({ path: relativePath(this.root, path), text }, path)));
    }
    return file;
  }

  /** Makes a batch of changes, after which every value is read anew. */
  change(changes: ReadonlyMap<string, string | null>): void {
    for (const [path, text] of changes) {
      this.changes.set(path, text);
      this.#files.delete(path);
    }
    if (changes.size > 0) this.#moduleAt = this.#newModules();
  }

  #mapOf(value: Value): ResolverMap {
    let map = this.#maps.get(value);
    if (!map) this.#maps.set(value, (map = resolverMapOf(value)));
    return map;
  }

  /** What a server gets from an entry or an aggregator: its default export, `resolvers`, or one export a type. */
  entry(path: string): ExportedMap {
    const { scope, exports } = this.#moduleAt(path);
    const name = ['default', 'resolvers'].find((candidate) => exports.properties.has(candidate));
    if (scope.file.error)
      return {
        path,
        name: 'default',
        map: resolverMapOf({ kind: 'failure', diagnostic: scope.file.error, isSyntax: true }),
      };
    if (name) return { path, name, map: this.#mapOf(exports.properties.get(name)!.value()) };
    const properties = new Map(
      [...exports.properties].map(([key, property]) => [key, { ...property, doubtful: true }]),
    );
    return { path, name: '*', map: resolverMapOf({ ...exports, properties }) };
  }

  /** Each export that came out of `createResolvers` or `mergeAxolotls`, or has one of these types as a key. */
  exportedMaps(path: string, isType: (name: string) => boolean): ExportedMap[] {
    return [...this.#moduleAt(path).exports.properties].flatMap(([name, { value }]) => {
      const { isResolverMap, properties } = asObject(value());
      return isResolverMap || [...properties.keys()].some(isType) ? { path, name, map: this.#mapOf(value()) } : [];
    });
  }

  /** Each `createResolvers({ … })` in the file, exported or not. Names that are local to a function stay unknown. */
  writtenMaps(path: string): ResolverMap[] {
    const { scope } = this.#moduleAt(path);
    const calls: CallExpression[] = [];
    walk(scope.file.body, (node) => {
      if (node.type !== 'CallExpression') return node.type !== 'ImportDeclaration';
      const { root, keys } = memberPath(node.callee);
      return (keys.at(-1) ?? writtenName(root)) !== 'createResolvers' || !calls.push(node);
    });
    return calls.map((call) => resolverMapOf(evaluate(call, scope)));
  }

  /** The project's files that this one imports or re-exports. */
  importsOf(path: string): string[] {
    return this.file(path).body.flatMap((node) => {
      const target = 'source' in node && node.source && this.resolveImport(path, node.source.value);
      return target && typeof target === 'object' ? target.path : [];
    });
  }
}
