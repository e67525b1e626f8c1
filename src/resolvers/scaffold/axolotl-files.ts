import { quote } from '../../emitters/typescript.js';
import { relativePath } from '../../input/paths.js';
import { render } from '../../input/templates.js';
import type { FileEdits } from '../analysis/code-index.js';
import type { ModuleLayout } from '../model/layout.js';
import type { Project } from '../model/project.js';
import { contextType } from './context-type.js';
import { packagesOf, specifier } from './packages.js';

/** Where the server finds its schema, if that is not where the adapters look by themselves. */
function schemaSource(project: Project, { axolotl }: ModuleLayout): { file: string; imports: string[] } | undefined {
  const { root, schema, typeDefs } = project.config;
  if (typeDefs) {
    const imports = [`import { typeDefs } from ${specifier(project, axolotl, typeDefs)};`];
    return { file: '{ content: typeDefs }', imports };
  }
  const path = relativePath(root, schema);
  return path === 'schema.graphql' ? undefined : { file: `{ path: ${quote(path)} }`, imports: [] };
}

/** An `axolotl.ts` beside each models file that has none. */
export function axolotlFiles(project: Project): FileEdits {
  const { code, layout } = project;
  const packages = packagesOf(project);

  function textFor(unit: ModuleLayout): string {
    const source = unit === layout.root ? schemaSource(project, unit) : undefined;
    const slots = {
      runtime: quote(packages.runtime),
      adapterPackage: quote(packages.adapterPackage),
      models: specifier(project, unit.axolotl, unit.models),
      ...source,
    };
    const name = source ? 'resolvers/axolotl-with-schema' : 'resolvers/axolotl';
    const context = contextType(project, unit.axolotl);
    if (!context) return render(`${name}.ts`, { ...slots, adapter: packages.adapter });

    const base = packages.baseContext;
    // `&` binds more tightly than `|`, `=>` and `? :`.
    const operand = /[|?]|=>/.test(context.text) ? `(${context.text})` : context.text;
    return render(`${name}${source ? '-and' : '-with'}-context.ts`, {
      ...slots,
      adapter: packages.contextAdapter,
      context: base ? `${base.name} & ${operand}` : context.text,
      packageImports: base ? [`import type { ${base.name} } from ${quote(base.from)};`] : [],
      imports: [...context.imports, ...(source?.imports ?? [])],
    });
  }

  return new Map(
    layout.modules.filter(({ axolotl }) => !code.exists(axolotl)).map((unit) => [unit.axolotl, textFor(unit)]),
  );
}
