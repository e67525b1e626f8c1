import { render } from '../../emitters/template.js';
import { quote } from '../../emitters/typescript.js';
import { relativePath } from '../../input/paths.js';
import { specifier, type Changes, type Workspace } from './workspace.js';

/** An `axolotl.ts` beside each models file that has none. */
export function axolotlFiles(workspace: Workspace): Changes {
  const { config, index, packages, root, units } = workspace;
  const schema = relativePath(config.root, config.schema);
  const missing = [...units, root].filter(({ axolotl }) => !index.exists(axolotl));
  return new Map(
    missing.map((layout) => [
      layout.axolotl,
      render(
        layout === root && schema !== 'schema.graphql'
          ? 'resolvers/axolotl-with-schema-path.ts'
          : 'resolvers/axolotl.ts',
        {
          runtime: quote(packages.runtime),
          adapter: packages.adapter,
          adapterPackage: quote(packages.adapterPackage),
          models: specifier(workspace, layout.axolotl, layout.models),
          schema: quote(schema),
        },
      ),
    ]),
  );
}
