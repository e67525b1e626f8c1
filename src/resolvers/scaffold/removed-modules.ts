import { basename, dirname, parse } from 'node:path';
import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { moduleRemoved, moduleStillWired } from '../../diagnostics/messages/resolvers.js';
import { isInside, relativePath } from '../../input/paths.js';
import { resolversIn, resolversOf, schemaCoordinate } from '../analysis/resolver-map.js';
import { codeFileAt } from '../model/layout.js';
import type { Project } from '../model/project.js';
import { isUneditedStub } from '../model/unedited-stubs.js';
import { withoutLeavers } from './unwire.js';

/** The folder of the module whose aggregator this was: it has an `axolotl.ts` for models that the config lacks. */
function formerModuleOf({ code, layout }: Project, path: string): string | undefined {
  const { dir, name } = parse(path);
  const folder = basename(dir) === 'resolvers' ? dirname(dir) : name === 'resolvers' ? dir : undefined;
  if (!folder || layout.modules.some((unit) => unit.folder === folder)) return undefined;
  const axolotl = codeFileAt(code, folder, 'axolotl');
  const isCurrent = code
    .importsOf(axolotl)
    .some((found) => !isInside(folder, found.path) && layout.modules.some(({ models }) => models === found.path));
  return /\bModels\b/.test(code.text(axolotl)) && !isCurrent ? folder : undefined;
}

/** Takes each module that has left the config out of the entry, unless a field that remains has no other code. */
export function dropLeftModules(project: Project, entry: string, diagnostics: Diagnostic[]): void {
  const { code, schema, config } = project;
  const shown = code.file(entry).path;
  for (const { path, names } of code.importsOf(entry)) {
    const folder = names.length > 0 && formerModuleOf(project, path);
    if (!folder) continue;
    const served = code.mainExport(entry).map;
    const own = new Set(resolversIn(code.mainExport(path).map).map(({ key }) => key));
    const needed = resolversIn(served).filter(
      (resolver) =>
        schema.has(resolver) &&
        own.has(resolver.key) &&
        !isUneditedStub(resolver) &&
        resolversOf(served, resolver).every((other) => own.has(other.key) || other.isStub),
    );
    const name = relativePath(config.root, folder);
    const edit = needed.length === 0 && withoutLeavers(project, entry, (target) => target === path);
    if (edit) code.change(new Map([[entry, edit.text]]));
    diagnostics.push(
      diagnose(edit ? moduleRemoved(name, shown) : moduleStillWired(name, shown, needed.map(schemaCoordinate)), shown),
    );
  }
}
