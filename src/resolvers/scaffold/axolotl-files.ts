import { quote } from '../../emitters/typescript.js';
import { relativePath } from '../../input/paths.js';
import { renderTemplate } from '../../input/templates.js';
import type { FileEdits } from '../analysis/code-index.js';
import type { ModuleLayout } from '../model/layout.js';
import type { Project } from '../model/project.js';
import { printContextType } from './context-type.js';
import { importSpecifier, runtimePackagesOf } from './packages.js';

/** Returns the code that tells the server where its schema is, or undefined for the default `schema.graphql`. */
function schemaSource(project: Project, { axolotl }: ModuleLayout): { file: string; imports: string[] } | undefined {
  const { root, schema, typeDefs } = project.config;
  if (typeDefs) {
    const imports = [`import { typeDefs } from ${importSpecifier(project, axolotl, typeDefs)};`];
    return { file: '{ content: typeDefs }', imports };
  }
  const path = relativePath(root, schema);
  return path === 'schema.graphql' ? undefined : { file: `{ path: ${quote(path)} }`, imports: [] };
}

/** Creates an `axolotl.ts` beside each models file that has none. */
export function createAxolotlFiles(project: Project): FileEdits {
  const { code, layout } = project;
  const packages = runtimePackagesOf(project);

  function textFor(module: ModuleLayout): string {
    const source = module === layout.root ? schemaSource(project, module) : undefined;
    const slots = {
      runtime: quote(packages.runtime),
      adapterPackage: quote(packages.adapterPackage),
      models: importSpecifier(project, module.axolotl, module.models),
      ...source,
    };
    const name = source ? 'resolvers/axolotl-with-schema' : 'resolvers/axolotl';
    const context = printContextType(project, module.axolotl);
    if (!context) return renderTemplate(`${name}.ts`, { ...slots, adapter: packages.adapter });

    const base = packages.baseContext;
    // `&` binds more tightly than `|`, `=>` and `? :`.
    const operand = /[|?]|=>/.test(context.text) ? `(${context.text})` : context.text;
    return renderTemplate(`${name}${source ? '-and' : '-with'}-context.ts`, {
      ...slots,
      adapter: packages.contextAdapter,
      context: base ? `${base.name} & ${operand}` : context.text,
      packageImports: base ? [`import type { ${base.name} } from ${quote(base.from)};`] : [],
      imports: [...context.imports, ...(source?.imports ?? [])],
    });
  }

  const modules = layout.modules.filter(({ axolotl }) => !code.exists(axolotl));
  return new Map(modules.map((module) => [module.axolotl, textFor(module)]));
}
