import type { DirectiveDefinitionNode } from 'graphql';
import type { Problem } from '../parser/locate.js';

/** What a merge rule may know of the whole project. */
export interface MergeContext {
  federated: boolean;
  rootNames: ReadonlySet<string>;
  /** The first declaration of each directive, the built-in ones too. */
  directives: ReadonlyMap<string, DirectiveDefinitionNode>;
  /** The parts come from one file, where saying a thing twice is a slip and not sharing. */
  withinFile: boolean;
  problems: Problem[];
}

export const FIRST_DECLARED = 'first declared here';
