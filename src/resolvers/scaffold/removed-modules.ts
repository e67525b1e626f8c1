import { basename, dirname, parse } from 'node:path';
import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { moduleRemoved, moduleStillWired } from '../../diagnostics/messages/resolvers.js';
import { isInside, relativePath } from '../../input/paths.js';
import { allResolvers, fieldResolvers, schemaCoordinate } from '../analysis/resolver-map.js';
import { findCodeFile } from '../model/layout.js';
import type { Project } from '../model/project.js';
import { isUneditedStub } from '../model/unedited-stubs.js';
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

/** Unwires modules that are no longer configured, except one that holds the only resolver of an existing field. */
export function unwireRemovedModules(project: Project, entry: string, diagnostics: Diagnostic[]): void {
  const { code, schema, config } = project;
  const entryPath = code.file(entry).path;
  for (const { path, names } of code.importsOf(entry)) {
    const folder = names.length > 0 && removedModuleFolder(project, path);
    if (!folder) continue;
    const served = code.mainExport(entry).map;
    const moduleKeys = new Set(allResolvers(code.mainExport(path).map).map(({ key }) => key));
    const needed = allResolvers(served).filter(
      (resolver) =>
        schema.has(resolver) &&
        moduleKeys.has(resolver.key) &&
        !isUneditedStub(resolver) &&
        fieldResolvers(served, resolver).every((other) => moduleKeys.has(other.key) || other.isStub),
    );
    const name = relativePath(config.root, folder);
    const edit = needed.length === 0 && unwireReferences(project, entry, (target) => target === path);
    if (edit) code.applyEdits(new Map([[entry, edit.text]]));
    const coordinates = needed.map(schemaCoordinate);
    const message = edit ? moduleRemoved(name, entryPath) : moduleStillWired(name, entryPath, coordinates);
    diagnostics.push(diagnose(message, entryPath));
  }
}
