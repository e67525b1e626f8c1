import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { modulesShareFolder } from '../../diagnostics/messages/resolvers.js';
import { relativePath } from '../../input/paths.js';
import type { ResolverModel } from '../model/model.js';

export function checkSharedFolders({ project: { config, layout } }: ResolverModel): Diagnostic[] {
  const owners = new Map([[layout.root.folder, layout.root]]);
  return layout.modules.flatMap((module) => {
    const owner = owners.get(module.folder) ?? module;
    owners.set(module.folder, owner);
    if (owner === module) return [];
    const [first, second] = [owner, module].map(({ models }) => relativePath(config.root, models));
    return diagnose(modulesShareFolder(first, second), second);
  });
}
