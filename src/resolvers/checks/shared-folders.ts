import { diagnose, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { sharedFolder } from '../../diagnostics/messages/resolvers.js';
import { relativePath } from '../../input/paths.js';
import type { ResolverModel } from '../model/model.js';

export function sharedFolders({ project: { config, layout } }: ResolverModel): Diagnostic[] {
  const owners = new Map([[layout.root.folder, layout.root]]);
  return layout.modules.flatMap((unit) => {
    const owner = owners.get(unit.folder) ?? unit;
    owners.set(unit.folder, owner);
    if (owner === unit) return [];
    const [first, second] = [owner, unit].map(({ models }) => relativePath(config.root, models));
    return diagnose(sharedFolder(first, second), second);
  });
}
