import type { TypeDefinitionNode } from 'graphql';
import type { Declarations } from './supergraph.js';

/** The types that a module declares. `onlyExtended` names those that it extends without defining. */
export interface ModuleTypes extends Pick<Declarations, 'types'> {
  onlyExtended: ReadonlySet<string>;
}

/** All declarations of one type name, across modules. */
export interface TypeDeclarations {
  name: string;
  /** The indexes of the modules that declare the type, in ascending order. */
  moduleIndexes: number[];
  /** The distinct declaration nodes. The array keeps its identity until a module changes its declaration. */
  parts: TypeDefinitionNode[];
  /** The index of the first module that defines the type or, if none does, of the first that extends it. */
  owningModule: number;
}

/** Returns the declarations of each type name, in order of first appearance. */
export type DeclarationIndex = (modules: readonly ModuleTypes[]) => TypeDeclarations[];

const EMPTY_MODULE: ModuleTypes = { types: new Map(), onlyExtended: new Set() };

function refreshEntry(entry: TypeDeclarations, modules: readonly ModuleTypes[]): void {
  const { name, moduleIndexes } = entry;
  const nodes = moduleIndexes.map((index) => modules[index].types.get(name)!);
  // Identical text is parsed once and shares a node, so deduplicating the nodes avoids merging it twice.
  entry.parts = nodes.length > 1 ? [...new Set(nodes)] : nodes;
  entry.owningModule = moduleIndexes.find((index) => !modules[index].onlyExtended.has(name)) ?? moduleIndexes[0];
}

/** Creates an incremental index: each call rereads only the modules that changed since the previous call. */
export function createDeclarationIndex(): DeclarationIndex {
  const entries = new Map<string, TypeDeclarations>();
  let previousModules: readonly ModuleTypes[] = [];
  /** For each module, the types that it is the first to declare. Undefined means that it must be recomputed. */
  let firstDeclared: (TypeDeclarations[] | undefined)[] = [];

  function addDeclaration(name: string, index: number): TypeDeclarations {
    let entry = entries.get(name);
    if (!entry) entries.set(name, (entry = { name, moduleIndexes: [], parts: [], owningModule: index }));
    const { moduleIndexes } = entry;
    let at = moduleIndexes.length;
    while (at > 0 && moduleIndexes[at - 1] > index) at--;
    if (at === moduleIndexes.length) moduleIndexes.push(index);
    else {
      if (at === 0) firstDeclared[moduleIndexes[0]] = undefined;
      moduleIndexes.splice(at, 0, index);
    }
    return entry;
  }

  function removeDeclaration(name: string, index: number): TypeDeclarations {
    const entry = entries.get(name)!;
    const { moduleIndexes } = entry;
    const at = moduleIndexes.indexOf(index);
    moduleIndexes.splice(at, 1);
    if (moduleIndexes.length === 0) entries.delete(name);
    else if (at === 0) firstDeclared[moduleIndexes[0]] = undefined;
    return entry;
  }

  function firstDeclaredBy({ types }: ModuleTypes, index: number): TypeDeclarations[] {
    const first: TypeDeclarations[] = [];
    for (const name of types.keys()) {
      const entry = entries.get(name)!;
      if (entry.moduleIndexes[0] === index) first.push(entry);
    }
    return first;
  }

  return (modules) => {
    const touched = new Set<TypeDeclarations>();
    for (let index = 0; index < Math.max(previousModules.length, modules.length); index++) {
      const [before, after] = [previousModules[index] ?? EMPTY_MODULE, modules[index] ?? EMPTY_MODULE];
      if (before === after) continue;
      firstDeclared[index] = undefined;
      for (const name of before.types.keys()) if (!after.types.has(name)) touched.add(removeDeclaration(name, index));
      after.types.forEach((node, name) => {
        const previous = before.types.get(name);
        if (previous !== node) touched.add(previous ? entries.get(name)! : addDeclaration(name, index));
      });
    }
    for (const entry of touched) refreshEntry(entry, modules);
    previousModules = modules;
    firstDeclared = modules.map((module, index) => firstDeclared[index] ?? firstDeclaredBy(module, index));
    const all: TypeDeclarations[] = [];
    for (const first of firstDeclared) for (const entry of first!) all.push(entry);
    return all;
  };
}
