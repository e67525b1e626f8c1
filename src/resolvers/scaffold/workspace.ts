import { dirname, join } from 'node:path';
import type { Config } from '../../config/config.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { importPath, quote } from '../../emitters/typescript.js';
import type { MergedModule, Supergraph } from '../../merger/supergraph.js';
import type { CodeIndex } from '../code/code-index.js';
import type { Survey } from '../code/survey.js';
import type { Layout } from '../layout.js';
import type { FieldTest } from '../schema-fields.js';

/** A module with its scaffolds. Without federation there is one, at the root. */
export interface Unit extends Layout {
  module: MergedModule;
}

/** The packages that scaffolds import. */
export interface Packages {
  runtime: string;
  adapterPackage: string;
  adapter: string;
}

/** What every step of scaffolding works on. Steps change `index`, and nothing reaches the disk before they all end. */
export interface Workspace {
  config: Config;
  supergraph: Supergraph;
  inSchema: FieldTest;
  index: CodeIndex;
  /** The resolver code as it was found. */
  found: Survey;
  root: Layout;
  units: Unit[];
  packages: Packages;
  diagnostics: Diagnostic[];
  /** Files that would have changed if they held no code of the user's. */
  leftAlone: Set<string>;
}

export type Changes = Map<string, string | null>;

const ORIGINAL: Packages = {
  runtime: '@aexol/axolotl-core',
  adapterPackage: '@aexol/axolotl-graphql-yoga',
  adapter: 'graphqlYogaAdapter',
};
const YOGA: Packages = {
  runtime: 'axolotl-codegen/runtime',
  adapterPackage: 'axolotl-codegen/yoga',
  adapter: 'graphqlYogaAdapter',
};
const APOLLO: Packages = { ...YOGA, adapterPackage: 'axolotl-codegen/apollo', adapter: 'apolloServerAdapter' };

function nearestManifest(index: CodeIndex, folder: string): string {
  return (
    index.textOnDisk(join(folder, 'package.json')) ??
    (dirname(folder) === folder ? '' : nearestManifest(index, dirname(folder)))
  );
}

export function packagesOf(index: CodeIndex, root: Layout): Packages {
  const manifest = nearestManifest(index, index.root);
  const dependsOn = (name: string): boolean => new RegExp(`"${name}"\\s*:`).test(manifest);
  // A project in the middle of moving over depends on both, and its axolotl.ts shows which it runs on.
  const hasMoved = index.textOnDisk(root.axolotl)?.includes(YOGA.runtime);
  if (dependsOn(ORIGINAL.runtime) && !hasMoved) return ORIGINAL;
  return dependsOn('@apollo/server') && !dependsOn('graphql-yoga') ? APOLLO : YOGA;
}

/** The quoted specifier with which one file imports another. */
export function specifier({ config }: Workspace, from: string, to: string): string {
  return quote(importPath(from, to, config.importExtension));
}

/** The unit in one of whose `resolvers/<Type>/` folders a file is. */
export function unitFinder(units: readonly Unit[]): (path: string) => Unit | undefined {
  const byFolder = new Map(units.map((unit) => [unit.resolversFolder, unit]));
  return (path) => byFolder.get(dirname(dirname(path)));
}

export function isTypeAggregator(path: string): boolean {
  return /[\\/]resolvers\.\w+$/.test(path);
}
