import { join } from 'node:path';
import { importPath, quote } from '../../emitters/typescript.js';
import { foldersUp } from '../../input/paths.js';
import { isObject, parseJsonObject } from '../../typescript/json.js';
import type { CodeIndex } from '../analysis/code-index.js';
import type { Project } from '../model/project.js';

/** The packages that scaffolds import. */
export interface Packages {
  runtime: string;
  adapterPackage: string;
  adapter: string;
  /** Makes an adapter for a context type. */
  contextAdapter: string;
  /** The server's own context, if a context type has to include it. */
  baseContext?: { name: string; from: string };
}

const ORIGINAL: Packages = {
  runtime: '@aexol/axolotl-core',
  adapterPackage: '@aexol/axolotl-graphql-yoga',
  adapter: 'graphqlYogaAdapter',
  contextAdapter: 'graphqlYogaWithContextAdapter',
  baseContext: { name: 'YogaInitialContext', from: 'graphql-yoga' },
};
const YOGA: Packages = {
  runtime: 'axolotl-codegen/runtime',
  adapterPackage: 'axolotl-codegen/yoga',
  adapter: 'graphqlYogaAdapter',
  contextAdapter: 'graphqlYogaWithContextAdapter',
};
const APOLLO: Packages = {
  ...YOGA,
  adapterPackage: 'axolotl-codegen/apollo',
  adapter: 'apolloServerAdapter',
  contextAdapter: 'apolloServerWithContextAdapter',
};

/** The packages that the nearest package.json depends on. */
function dependenciesOf(code: CodeIndex): Set<string> {
  const path = foldersUp(code.root)
    .map((folder) => join(folder, 'package.json'))
    .find((each) => code.exists(each));
  const { dependencies, devDependencies, peerDependencies, optionalDependencies } = parseJsonObject(
    path ? code.text(path) : '',
  );
  const lists = [dependencies, devDependencies, peerDependencies, optionalDependencies];
  return new Set(lists.filter(isObject).flatMap(Object.keys));
}

export function packagesOf({ code, layout }: Project): Packages {
  const dependencies = dependenciesOf(code);
  // A project in the middle of moving over depends on both, and its axolotl.ts shows which it runs on.
  const hasMoved = code.textOnDisk(layout.root.axolotl)?.includes(YOGA.runtime);
  if (dependencies.has(ORIGINAL.runtime) && !hasMoved) return ORIGINAL;
  return dependencies.has('@apollo/server') && !dependencies.has('graphql-yoga') ? APOLLO : YOGA;
}

/** The quoted specifier with which one file imports another. */
export function specifier({ config }: Project, from: string, to: string): string {
  return quote(importPath(from, to, config.importExtension));
}
