import { render } from '../../emitters/template.js';
import { quote } from '../../emitters/typescript.js';
import { relativePath } from '../../input/paths.js';
import type { Changes } from '../code/code-index.js';
import type { Project } from '../model/project.js';
import { packagesOf, specifier } from './packages.js';

/** An `axolotl.ts` beside each models file that has none. */
export function axolotlFiles(project: Project): Changes {
  const { config, code, layout } = project;
  const packages = packagesOf(project);
  const schema = relativePath(config.root, config.schema);
  const missing = layout.units.filter(({ axolotl }) => !code.exists(axolotl));
  return new Map(
    missing.map((unit) => [
      unit.axolotl,
      render(
        unit === layout.root && schema !== 'schema.graphql'
          ? 'resolvers/axolotl-with-schema-path.ts'
          : 'resolvers/axolotl.ts',
        {
          runtime: quote(packages.runtime),
          adapter: packages.adapter,
          adapterPackage: quote(packages.adapterPackage),
          models: specifier(project, unit.axolotl, unit.models),
          schema: quote(schema),
        },
      ),
    ]),
  );
}
