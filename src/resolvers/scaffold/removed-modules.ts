import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { moduleRemoved, moduleStillWired } from '../../diagnostics/messages/resolvers.js';
import { isInside, relativePath } from '../../input/paths.js';
import { basename, dirname, parse } from '../../input/portable-path.js';
import { staticName, unwrap, walk } from '../../typescript/source-file.js';
import {
  allResolvers,
  fieldResolvers,
  schemaCoordinate,
  type Coordinate,
  type ResolverDefinition,
} from '../analysis/resolver-map.js';
import { guardsOf } from '../model/guards.js';
import { findCodeFile } from '../model/layout.js';
import { buildModel } from '../model/model.js';
import type { Project } from '../model/project.js';
import { isUneditedStub } from '../model/unedited-stubs.js';
import { findNewBypasses } from './unsafe-fields.js';
import { unwireReferences } from './unwire.js';

/** If the aggregator at `path` belongs to a module that is no longer configured, returns that module's folder. */
function removedModuleFolder({ code, layout }: Project, path: string): string | undefined {
  const { dir, name } = parse(path);
  const folder = basename(dir) === 'resolvers' ? dirname(dir) : name === 'resolvers' ? dir : undefined;
  if (!folder || layout.modules.some((module) => module.folder === folder)) return undefined;
  const axolotl = findCodeFile(code, folder, 'axolotl');
  const isCurrent = code
    .importsOf(axolotl)
    .some((found) => !isInside(folder, found.path) && layout.modules.some(({ models }) => models === found.path));
  return /\bModels\b/.test(code.text(axolotl)) && !isCurrent ? folder : undefined;
}

/** The syntax of a function that only returns constants, such as `() => ({})`. */
const PLAIN_SYNTAX =
  /^(Identifier|Literal|TemplateLiteral|TemplateElement|Property|BlockStatement|ReturnStatement|(Object|Array)Expression|TS.*)$/;

/** True unless a resolver certainly neither throws nor returns null. Either can be how it denies access. */
function mayDenyAccess({ value }: ResolverDefinition): boolean {
  if (value.kind !== 'function') return true;
  const { body } = value.node;
  const last = body?.type === 'BlockStatement' ? body.body.at(-1) : undefined;
  const result = last?.type === 'ReturnStatement' ? last.argument : body;
  let isPlain = Boolean(result) && unwrap(result!).type !== 'Identifier' && staticName(unwrap(result!)) !== 'null';
  walk(body ? [body] : [], (node) => void (isPlain &&= PLAIN_SYNTAX.test(node.type)));
  return !isPlain;
}

/** Removes a module's import from the entry. Returns the fields that would lose a guard, and then changes nothing. */
function unwireUnlessGuarding(project: Project, entry: string, sources: readonly string[], text: string): Coordinate[] {
  const { code } = project;
  const initialChanges = new Map(code.changes);
  const before = buildModel(project, entry, sources);
  // Read the guards now, while the code is as `before` describes it.
  guardsOf(before);
  code.applyEdits(new Map([[entry, text]]));
  const bypassed = findNewBypasses(before, buildModel(project, entry, sources)).map(({ field }) => field);
  if (bypassed.length > 0) code.restore(initialChanges);
  return bypassed;
}

/** Unwires modules that are no longer configured, except one that has the only resolver of a field, or guards one. */
export function unwireRemovedModules(
  project: Project,
  entry: string,
  sources: readonly string[],
  diagnostics: Diagnostic[],
): void {
  const { code, schema, config } = project;
  const entryPath = code.file(entry).path;
  for (const { path, names } of code.importsOf(entry)) {
    const folder = names.length > 0 && removedModuleFolder(project, path);
    if (!folder) continue;
    const served = code.mainExport(entry).map;
    const moduleKeys = new Set(allResolvers(code.mainExport(path).map).map(({ key }) => key));
    const remaining = allResolvers(served).filter(
      (resolver) => schema.has(resolver) && moduleKeys.has(resolver.key) && !isUneditedStub(resolver),
    );
    const needed = remaining.filter((resolver) =>
      fieldResolvers(served, resolver).every((other) => moduleKeys.has(other.key) || other.isStub),
    );
    const guarded: Coordinate[] = remaining.filter(mayDenyAccess);
    const edit = needed.length + guarded.length === 0 && unwireReferences(project, entry, (target) => target === path);
    if (edit) guarded.push(...unwireUnlessGuarding(project, entry, sources, edit.text));

    const name = relativePath(config.root, folder);
    const [neededNames, guardedNames] = [needed, guarded].map((fields) => [...new Set(fields.map(schemaCoordinate))]);
    const message =
      edit && guarded.length === 0
        ? moduleRemoved(name, entryPath)
        : moduleStillWired(name, entryPath, neededNames, guardedNames);
    diagnostics.push(diagnose(message, entryPath));
  }
}
