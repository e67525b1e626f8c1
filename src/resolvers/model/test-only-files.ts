import { isInside } from '../../input/paths.js';
import { findSources, isTestFile } from '../analysis/find-sources.js';
import type { Project } from './project.js';
import { mayImport } from './resolver-files.js';

/**
 * Returns a test for files such as `mocks.ts`, which tests import and nothing else does. Files in a module's
 * `resolvers/` folder never count, because a resolver may have a test before it is wired.
 */
export function createTestOnlyCheck(project: Project, sources: readonly string[]): (path: string) => boolean {
  const { code, config, layout } = project;
  // Lazy, because few projects have resolver code that the entry does not reach outside `resolvers/`.
  let candidates: string[] | undefined;

  function isTestOnly(path: string, visited: ReadonlySet<string>): boolean {
    const module = layout.moduleOf(path);
    if (module && (isInside(module.resolversFolder, path) || path === module.topLevelFile)) return false;
    candidates ??= [...new Set([...sources, ...findSources(config, { disk: code.disk, withTests: true }).files])];
    const importers = candidates.filter(
      (each) =>
        !visited.has(each) &&
        mayImport(project, each, path) &&
        code.filesRunBy(each).some((found) => found.path === path),
    );
    const isTestCode = (each: string): boolean =>
      isTestFile(config, each) || isTestOnly(each, new Set([...visited, each]));
    return importers.length > 0 && importers.every(isTestCode);
  }
  return (path) => isTestOnly(path, new Set([path]));
}
