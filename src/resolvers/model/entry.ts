import { join, resolve, withForwardSlashes } from '../../input/portable-path.js';
import { isCompiled } from '../analysis/find-sources.js';
import { allResolvers } from '../analysis/resolver-map.js';
import { findCodeFile, resolveCodePath } from './layout.js';
import type { Project } from './project.js';

/** Returns the paths at which to look for the entry, in order. The first one that exists is the entry. */
export function possibleEntries(
  { code, config, layout: { root } }: Project,
  entryOption: string | undefined,
): string[] {
  const configured = entryOption ? resolve(config.root, withForwardSlashes(entryOption)) : config.resolvers?.path;
  if (configured) return [resolveCodePath(code, configured)];
  const [aggregator, index] = ['resolvers', 'index'].map((name) => findCodeFile(code, root.resolversFolder, name));
  return [root.topLevelFile, aggregator, join(config.root, 'lib/resolvers.js'), index];
}

/** Returns the source file into which `axolotl resolvers` wires every resolver. */
export function entryToWrite({ code, config, layout }: Project): string {
  const { root } = layout;
  const configured = config.resolvers && resolveCodePath(code, config.resolvers.path);
  if (configured && !isCompiled(config.root, configured, code.disk)) return configured;
  if (code.exists(root.topLevelFile)) return root.topLevelFile;
  if (!config.federated) return root.aggregator;
  const wired = allResolvers(code.mainExport(root.aggregator).map);
  const includesModules = wired.some(({ key }) => layout.moduleOf(key.file.absolute)?.schemaModule);
  return includesModules ? root.aggregator : root.topLevelFile;
}
