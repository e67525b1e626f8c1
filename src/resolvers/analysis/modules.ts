import type { ImportDeclaration, Node, StringLiteral } from 'oxc-parser';
import { diagnose, type Message } from '../../diagnostics/diagnostic.js';
import { exportMissing, importMissing } from '../../diagnostics/messages/resolvers.js';
import { placeAt } from '../../diagnostics/place.js';
import type { ImportResolver } from '../../typescript/imports/resolve-import.js';
import { writtenName, type SourceFile } from '../../typescript/source-file.js';
import { declare, later, siteOf } from './evaluate.js';
import { isJavaScript } from './find-sources.js';
import { applyEffects } from './side-effects.js';
import { emptyObject, lazy, type Failure, type Lazy, type ObjectValue, type Scope, type Value } from './values.js';

export interface Module {
  scope: Scope;
  exports: ObjectValue;
}

/** Known by name, so that the `axolotl.ts` that they come from need not exist yet. */
const KNOWN_BY_NAME = new Set(['createResolvers', 'applyMiddleware']);

export function importedName(specifier: ImportDeclaration['specifiers'][number]): string | undefined {
  if (specifier.type === 'ImportNamespaceSpecifier') return undefined;
  return specifier.type === 'ImportSpecifier' ? writtenName(specifier.imported) : 'default';
}

export interface Modules {
  at(path: string): Module;
  /** Those that have been needed so far. */
  loaded: ReadonlyMap<string, Module>;
}

/** Gives each file's bindings and exports. An import is followed only when its value is needed. */
export function createModules(read: (path: string) => SourceFile, resolveImport: ImportResolver): Modules {
  const modules = new Map<string, Module>();

  /** @param name the export, or nothing for all of them */
  function importValue(source: StringLiteral, name: string | undefined, scope: Scope): Value {
    const position = siteOf(source, scope);
    const failure = (cause: Failure['cause'], message: Message): Value => {
      const place = placeAt(scope.file, source.start, source.end - source.start);
      return { kind: 'failure', cause, position, diagnostic: diagnose(message, place) };
    };
    const target = name && KNOWN_BY_NAME.has(name) ? 'package' : resolveImport(scope.file.absolute, source.value);
    if (target === 'package') return { kind: 'unknown', position, name };
    if (typeof target === 'string') return failure(target, importMissing(source.value));

    const {
      scope: { file },
      exports,
    } = moduleAt(target.path);
    // A linked package may come bundled in any form, and is not the user's to mend.
    const isBuilt = !source.value.startsWith('.') && isJavaScript(target.path) && file.path.startsWith('../');
    if (isBuilt && (file.error || (name && !exports.properties.has(name)))) return { kind: 'unknown', position, name };
    if (file.error) return { kind: 'failure', cause: 'syntax', position, diagnostic: file.error };
    if (name === undefined) return exports;
    const exported = exports.properties.get(name);
    if (exported) return exported.value();
    return exports.dynamicAt.length > 0
      ? { kind: 'unknown', position, name }
      : failure('missing', exportMissing(file.path, name));
  }

  function link({ scope, exports }: Module): void {
    const imported = new Set<string>();
    const everythingFrom: StringLiteral[] = [];
    const forEffect: StringLiteral[] = [];
    const fromImport = (source: StringLiteral, name: string | undefined): Lazy =>
      lazy(siteOf(source, scope), () => importValue(source, name, scope));
    const addExport = (name: string, node: Node, value: Lazy): void =>
      void exports.properties.set(name, { position: siteOf(node, scope), value });

    for (const node of scope.file.body) {
      if (node.type === 'ImportDeclaration') {
        if (node.specifiers.length === 0 && node.importKind !== 'type') forEffect.push(node.source);
        for (const specifier of node.specifiers) {
          imported.add(specifier.local.name);
          scope.bindings.set(specifier.local.name, fromImport(node.source, importedName(specifier)));
        }
      } else if (node.type === 'ExportDefaultDeclaration') {
        declare(node.declaration, scope);
        addExport('default', node, later(node.declaration, scope));
      } else if (node.type === 'ExportAllDeclaration') {
        if (node.exportKind === 'type') continue;
        if (node.exported) addExport(writtenName(node.exported)!, node, fromImport(node.source, undefined));
        else everythingFrom.push(node.source);
      } else if (node.type !== 'ExportNamedDeclaration') declare(node, scope);
      else if (node.exportKind !== 'type') {
        const declared: Scope = { ...scope, bindings: new Map() };
        if (node.declaration) for (const into of [scope, declared]) declare(node.declaration, into);
        for (const name of declared.bindings.keys()) addExport(name, node, () => scope.bindings.get(name)!());
        for (const { local, exported } of node.specifiers.filter(({ exportKind }) => exportKind !== 'type')) {
          addExport(
            writtenName(exported)!,
            exported,
            node.source ? fromImport(node.source, writtenName(local)) : later(local, scope),
          );
        }
      }
    }

    // CommonJS builds its exports by running.
    if (exports.properties.size === 0 && /\bexports\b/.test(scope.file.text))
      exports.dynamicAt = [{ file: scope.file, start: 0 }];
    for (const source of everythingFrom) {
      const other = fromImport(source, undefined)();
      if (other.kind === 'failure') exports.failures.push(other);
      if (other.kind !== 'object' || other.dynamicAt.length > 0)
        exports.dynamicAt = [...exports.dynamicAt, siteOf(source, scope)];
      for (const [name, property] of other.kind === 'object' ? other.properties : []) {
        if (name !== 'default' && !exports.properties.has(name)) exports.properties.set(name, property);
      }
    }
    for (const source of forEffect) fromImport(source, undefined)();
    applyEffects(scope, imported);
  }

  function moduleAt(path: string): Module {
    let module = modules.get(path);
    if (!module) {
      // Listed before it is linked, so that an import cycle finds it.
      modules.set(path, (module = { scope: { file: read(path), bindings: new Map() }, exports: emptyObject() }));
      link(module);
    }
    return module;
  }

  return { at: moduleAt, loaded: modules };
}
