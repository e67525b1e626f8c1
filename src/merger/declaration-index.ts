import type { TypeDefinitionNode } from 'graphql';
import type { Declarations } from './supergraph.js';

/** A module's types, and those of them that it only extends. */
export interface Declarer extends Pick<Declarations, 'types'> {
  onlyExtended: ReadonlySet<string>;
}

/** Who declares one name. */
export interface TypeDeclarations {
  name: string;
  /** The places of the modules in the project, in order. */
  declarers: number[];
  /** Their distinct nodes. The list is the very same until one of them changes its declaration. */
  parts: TypeDefinitionNode[];
  /** The first that defines the type, or else the first that extends it. */
  owningModule: number;
}

/** Gives an account of each type name, in first-seen order. */
export type DeclarationIndex = (modules: readonly Declarer[]) => TypeDeclarations[];

const NOBODY: Declarer = { types: new Map(), onlyExtended: new Set() };

function settle(account: TypeDeclarations, modules: readonly Declarer[]): void {
  const { name, declarers } = account;
  const nodes = declarers.map((index) => modules[index].types.get(name)!);
  // Text that is repeated to the letter was parsed once, so it is the same node and is merged once.
  account.parts = nodes.length > 1 ? [...new Set(nodes)] : nodes;
  account.owningModule = declarers.find((index) => !modules[index].onlyExtended.has(name)) ?? declarers[0];
}

/** Each call reads only the modules that differ from those of the call before. */
export function createDeclarationIndex(): DeclarationIndex {
  const accounts = new Map<string, TypeDeclarations>();
  let known: readonly Declarer[] = [];
  /** For each module, the accounts of the names that it is the first to declare. */
  let opened: (TypeDeclarations[] | undefined)[] = [];

  function enter(name: string, index: number): TypeDeclarations {
    let account = accounts.get(name);
    if (!account) accounts.set(name, (account = { name, declarers: [], parts: [], owningModule: index }));
    const { declarers } = account;
    let at = declarers.length;
    while (at > 0 && declarers[at - 1] > index) at--;
    if (at === declarers.length) declarers.push(index);
    else {
      if (at === 0) opened[declarers[0]] = undefined;
      declarers.splice(at, 0, index);
    }
    return account;
  }

  function leave(name: string, index: number): TypeDeclarations {
    const account = accounts.get(name)!;
    const { declarers } = account;
    const at = declarers.indexOf(index);
    declarers.splice(at, 1);
    if (declarers.length === 0) accounts.delete(name);
    else if (at === 0) opened[declarers[0]] = undefined;
    return account;
  }

  function openedBy({ types }: Declarer, index: number): TypeDeclarations[] {
    const first: TypeDeclarations[] = [];
    for (const name of types.keys()) {
      const account = accounts.get(name)!;
      if (account.declarers[0] === index) first.push(account);
    }
    return first;
  }

  return (modules) => {
    const touched = new Set<TypeDeclarations>();
    for (let index = 0; index < Math.max(known.length, modules.length); index++) {
      const [was, now] = [known[index] ?? NOBODY, modules[index] ?? NOBODY];
      if (was === now) continue;
      opened[index] = undefined;
      for (const name of was.types.keys()) if (!now.types.has(name)) touched.add(leave(name, index));
      now.types.forEach((node, name) => {
        const former = was.types.get(name);
        if (former !== node) touched.add(former ? accounts.get(name)! : enter(name, index));
      });
    }
    for (const account of touched) settle(account, modules);
    known = modules;
    opened = modules.map((module, index) => opened[index] ?? openedBy(module, index));
    const all: TypeDeclarations[] = [];
    for (const first of opened) for (const account of first!) all.push(account);
    return all;
  };
}
