import { dirname, join } from 'node:path';
import { importPath, quote } from '../../emitters/typescript.js';
import type { CodeIndex } from '../code/code-index.js';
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

function nearestManifest(code: CodeIndex, folder: string): string {
  return (
    code.textOnDisk(join(folder, 'package.json')) ??
    (dirname(folder) === folder ? '' : nearestManifest(code, dirname(folder)))
  );
}

export function packagesOf({ code, layout }: Project): Packages {
  const manifest = nearestManifest(code, code.root);
  const dependsOn = (name: string): boolean => new RegExp(`"${name}"\\s*:`).test(manifest);
  // A project in the middle of moving over depends on both, and its axolotl.ts shows which it runs on.
  const hasMoved = code.textOnDisk(layout.root.axolotl)?.includes(YOGA.runtime);
  if (dependsOn(ORIGINAL.runtime) && !hasMoved) return ORIGINAL;
  return dependsOn('@apollo/server') && !dependsOn('graphql-yoga') ? APOLLO : YOGA;
}

/** The quoted specifier with which one file imports another. */
export function specifier({ config }: Project, from: string, to: string): string {
  return quote(importPath(from, to, config.importExtension));
}
