import type { Node, StringLiteral } from 'oxc-parser';
import { diagnose, type Message } from '../../diagnostics/diagnostic.js';
import { exportMissing, importMissing, importUnresolved } from '../../diagnostics/messages/resolvers.js';
import { placeAt } from '../../diagnostics/place.js';
import { isRelative } from '../../typescript/imports/file-candidates.js';
import type { ImportResolver } from '../../typescript/imports/resolve-import.js';
import { staticName, type SourceFile } from '../../typescript/source-file.js';
import { bindDeclaration, evaluateLazily, positionOf } from './evaluate.js';
import { isJavaScript } from './find-sources.js';
import { importedName } from './import-usage.js';
import { applySideEffects } from './side-effects.js';
import {
  emptyObject,
  lazy,
  type ImportFailure,
  type LazyValue,
  type ObjectValue,
  type Scope,
  type Value,
} from './values.js';

export interface LoadedFile {
  scope: Scope;
  exports: ObjectValue;
}

/** These imports are recognized by name alone, so the `axolotl.ts` that exports them need not exist yet. */
const KNOWN_BY_NAME = new Set(['createResolvers', 'applyMiddleware']);

/** Returns a file's top-level variables and default export, each with the offset at which its declaration ends. */
export function declarationsOf({ scope, exports }: LoadedFile): { end: number; value: LazyValue }[] {
  return scope.file.body.flatMap((statement) => {
    if (statement.type === 'ExportDefaultDeclaration')
      return { end: statement.end, value: exports.properties.get('default')!.value };
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type !== 'VariableDeclaration') return [];
    return node.declarations.flatMap((declarator) => {
      const declared: Scope = { ...scope, bindings: new Map() };
      bindDeclaration({ ...node, declarations: [declarator] }, declared);
      return [...declared.bindings.keys()].map((name) => ({ end: declarator.end, value: scope.bindings.get(name)! }));
    });
  });
}

export interface FileLoader {
  load(path: string): LoadedFile;
  /** The files that have been loaded so far, by path. */
  loaded: ReadonlyMap<string, LoadedFile>;
}

/**
 * Creates a loader for each file's bindings and exports. An import is followed only when its value is needed.
 * @param runStatements replaces the way in which a file's side effects are applied
 */
export function createFileLoader(
  read: (path: string) => SourceFile,
  resolveImport: ImportResolver,
  runStatements?: (file: LoadedFile) => void,
): FileLoader {
  const modules = new Map<string, LoadedFile>();

  /** @param name the export to import, or undefined for the whole namespace */
  function importValue(source: StringLiteral, name: string | undefined, scope: Scope): Value {
    const position = positionOf(source, scope);
    const failure = (cause: ImportFailure['cause'], message: Message): Value => {
      const place = placeAt(scope.file, source.start, source.end - source.start);
      return { kind: 'failure', cause, position, diagnostic: diagnose(message, place) };
    };
    const target = name && KNOWN_BY_NAME.has(name) ? 'package' : resolveImport(scope.file.absolute, source.value);
    if (target === 'package') return { kind: 'unknown', position, name };
    if (target === 'missing') return failure(target, importMissing(source.value));
    if (target === 'unresolved') return failure(target, importUnresolved(source.value, isRelative(source.value)));

    const { scope: targetScope, exports } = load(target.path);
    const { file } = targetScope;
    // A linked package may be bundled in any format. The user cannot fix it, so its problems are not reported.
    const isBuilt = !isRelative(source.value) && isJavaScript(target.path) && file.path.startsWith('../');
    if (isBuilt && (file.error || (name && !exports.properties.has(name)))) return { kind: 'unknown', position, name };
    if (file.error) return { kind: 'failure', cause: 'syntax', position, diagnostic: file.error };
    if (name === undefined) return exports;
    const exported = exports.properties.get(name);
    if (exported) return exported.value();
    if (exports.dynamicAt.length > 0) return { kind: 'unknown', position, name };
    return failure('missing', exportMissing(file.path, name));
  }

  function link(file: LoadedFile): void {
    const { scope, exports } = file;
    scope.importNamespace = (source) => importValue(source, undefined, scope);
    const imported = new Set<string>();
    const starExports: StringLiteral[] = [];
    const sideEffectImports: StringLiteral[] = [];
    const fromImport = (source: StringLiteral, name: string | undefined): LazyValue =>
      lazy(positionOf(source, scope), () => importValue(source, name, scope));
    const addExport = (name: string, node: Node, value: LazyValue): void =>
      void exports.properties.set(name, { position: positionOf(node, scope), value });

    for (const node of scope.file.body) {
      if (node.type === 'ImportDeclaration') {
        if (node.specifiers.length === 0 && node.importKind !== 'type') sideEffectImports.push(node.source);
        for (const specifier of node.specifiers) {
          imported.add(specifier.local.name);
          scope.bindings.set(specifier.local.name, fromImport(node.source, importedName(specifier)));
        }
      } else if (node.type === 'ExportDefaultDeclaration') {
        bindDeclaration(node.declaration, scope);
        addExport('default', node, evaluateLazily(node.declaration, scope));
      } else if (node.type === 'ExportAllDeclaration') {
        if (node.exportKind === 'type') continue;
        if (node.exported) addExport(staticName(node.exported)!, node, fromImport(node.source, undefined));
        else starExports.push(node.source);
      } else if (node.type !== 'ExportNamedDeclaration') bindDeclaration(node, scope);
      else if (node.exportKind !== 'type') {
        const declared: Scope = { ...scope, bindings: new Map() };
        if (node.declaration) for (const into of [scope, declared]) bindDeclaration(node.declaration, into);
        for (const name of declared.bindings.keys()) addExport(name, node, () => scope.bindings.get(name)!());
        for (const { local, exported } of node.specifiers.filter(({ exportKind }) => exportKind !== 'type')) {
          const value = node.source ? fromImport(node.source, staticName(local)) : evaluateLazily(local, scope);
          addExport(staticName(exported)!, exported, value);
        }
      }
    }

    // CommonJS exports are only known at run time.
    if (exports.properties.size === 0 && /\bexports\b/.test(scope.file.text))
      exports.dynamicAt = [{ file: scope.file, start: 0 }];
    for (const source of starExports) {
      const other = fromImport(source, undefined)();
      if (other.kind === 'failure') exports.failures.push(other);
      if (other.kind !== 'object' || other.dynamicAt.length > 0)
        exports.dynamicAt = [...exports.dynamicAt, positionOf(source, scope)];
      for (const [name, property] of other.kind === 'object' ? other.properties : []) {
        if (name !== 'default' && !exports.properties.has(name)) exports.properties.set(name, property);
      }
    }
    if (runStatements) return runStatements(file);
    for (const source of sideEffectImports) fromImport(source, undefined)();
    applySideEffects(scope, imported);
  }

  function load(path: string): LoadedFile {
    let module = modules.get(path);
    if (!module) {
      // Register the module before linking it, so that an import cycle terminates.
      modules.set(path, (module = { scope: { file: read(path), bindings: new Map() }, exports: emptyObject() }));
      link(module);
    }
    return module;
  }

  return { load, loaded: modules };
}
