import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { entryNotServed } from '../../diagnostics/messages/resolvers.js';
import { placeOf } from '../../typescript/source-file.js';
import { isTestFile } from '../analysis/find-sources.js';
import {
  allResolvers,
  dynamicCodeForType,
  fieldResolvers,
  schemaCoordinate,
  type Coordinate,
} from '../analysis/resolver-map.js';
import { readGuards } from '../model/guards.js';
import { hasSyntaxError, type ResolverModel } from '../model/model.js';
import { mayImport } from '../model/resolver-files.js';

/**
 * Reports a server that gets its resolvers from somewhere other than the entry, and so lacks some. This happens when a
 * project is split into modules, which moves the entry. If any code imports the entry, that code may serve it.
 */
export function checkEntryIsServed(model: ResolverModel): Diagnostic[] {
  const { project, entry } = model;
  const { code, config, layout } = project;
  if (!entry || hasSyntaxError(model)) return [];
  const sources = [...model.sources, ...model.serverSources].filter((path) => !isTestFile(config, path));
  const mayCallAdapter = (path: string): boolean =>
    /adapter\s*\(/i.test(code.text(path)) && !layout.modules.some(({ axolotl }) => axolotl === path);
  const importsEntry = (path: string): boolean =>
    mayImport(project, path, entry) && code.filesRunBy(path).some((imported) => imported.path === entry);
  // Analyzing the server's start-up is slow. These two quick tests skip it for most projects.
  if (!sources.some(mayCallAdapter) || sources.some(importsEntry)) return [];

  const { adapterCalls, entry: entryMap } = readGuards(model, true)!.startup;
  const mayBeServed = (field: Coordinate): boolean =>
    adapterCalls.some(
      ({ resolvers }) =>
        fieldResolvers(resolvers, field).length > 0 ||
        dynamicCodeForType(resolvers, field.type).length > 0 ||
        resolvers.failures.length > 0,
    );
  const missing = allResolvers(entryMap).filter((resolver) => !mayBeServed(resolver));
  if (adapterCalls.length === 0 || missing.length === 0) return [];
  const message = entryNotServed([...new Set(missing.map(schemaCoordinate))], code.file(entry).path);
  return [diagnose(message, placeOf(adapterCalls[0].position))];
}
