import { importPath, quote } from '../../emitters/typescript.js';
import { folderAndAncestors } from '../../input/paths.js';
import { join } from '../../input/portable-path.js';
import { isObject, parseJsonObject } from '../../typescript/json.js';
import type { CodeIndex } from '../analysis/code-index.js';
import type { Project } from '../model/project.js';

/** The packages and adapter functions that scaffolded files import. */
export interface RuntimePackages {
  runtime: string;
  adapterPackage: string;
  adapter: string;
  /** The name of the function that creates an adapter with a custom context type. */
  contextAdapter: string;
  /** The server's own context type, if a custom context type must include it. */
  baseContext?: { name: string; from: string };
}

const AXOLOTL: RuntimePackages = {
  runtime: '@aexol/axolotl-core',
  adapterPackage: '@aexol/axolotl-graphql-yoga',
  adapter: 'graphqlYogaAdapter',
  contextAdapter: 'graphqlYogaWithContextAdapter',
  baseContext: { name: 'YogaInitialContext', from: 'graphql-yoga' },
};
const YOGA: RuntimePackages = {
  runtime: 'axolotl-codegen/runtime',
  adapterPackage: 'axolotl-codegen/yoga',
  adapter: 'graphqlYogaAdapter',
  contextAdapter: 'graphqlYogaWithContextAdapter',
};
const APOLLO: RuntimePackages = {
  ...YOGA,
  adapterPackage: 'axolotl-codegen/apollo',
  adapter: 'apolloServerAdapter',
  contextAdapter: 'apolloServerWithContextAdapter',
};

function readPackageJsonDependencies(code: CodeIndex): Set<string> {
  const path = folderAndAncestors(code.root)
    .map((folder) => join(folder, 'package.json'))
    .find((each) => code.exists(each));
  const { dependencies, devDependencies, peerDependencies, optionalDependencies } = parseJsonObject(
    path ? code.text(path) : '',
  );
  const lists = [dependencies, devDependencies, peerDependencies, optionalDependencies];
  return new Set(lists.filter(isObject).flatMap(Object.keys));
}

export function runtimePackagesOf({ code, layout }: Project): RuntimePackages {
  const dependencies = readPackageJsonDependencies(code);
  // A project that is migrating from Axolotl depends on both runtimes. Its axolotl.ts shows which one it uses.
  const hasMigrated = code.textOnDisk(layout.root.axolotl)?.includes(YOGA.runtime);
  if (dependencies.has(AXOLOTL.runtime) && !hasMigrated) return AXOLOTL;
  return dependencies.has('@apollo/server') && !dependencies.has('graphql-yoga') ? APOLLO : YOGA;
}

/** Returns the quoted specifier for importing the file `to` in the file `from`, such as `'../axolotl.js'`. */
export function importSpecifier({ config }: Project, from: string, to: string): string {
  return quote(importPath(from, to, config.importExtension));
}
