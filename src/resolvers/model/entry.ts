import { join, resolve } from 'node:path';
import { isCompiled } from '../analysis/find-sources.js';
import { resolversIn } from '../analysis/resolver-map.js';
import { codeFileAt, codeFileNamed } from './layout.js';
import type { Project } from './project.js';

/** The files that may be the entry, of which the first that exists is. */
export function entriesToRead({ code, config, layout: { root } }: Project, given: string | undefined): string[] {
  const named = given ? resolve(config.root, given.replaceAll('\\', '/')) : config.resolvers?.path;
  if (named) return [codeFileNamed(code, named)];
  const [usual, index] = ['resolvers', 'index'].map((name) => codeFileAt(code, root.resolversFolder, name));
  return [root.topLevelFile, usual, join(config.root, 'lib/resolvers.js'), index];
}

/** The source file that is to hold every resolver. */
export function entryToWrite({ code, config, layout }: Project): string {
  const { root } = layout;
  const named = config.resolvers && codeFileNamed(code, config.resolvers.path);
  if (named && !isCompiled(config.root, named, code.disk)) return named;
  if (code.exists(root.topLevelFile)) return root.topLevelFile;
  const holdsModules = (): boolean =>
    resolversIn(code.mainExport(root.aggregator).map).some(
      ({ key }) => layout.moduleOf(key.file.absolute)?.schemaModule,
    );
  return !config.federated || holdsModules() ? root.aggregator : root.topLevelFile;
}
