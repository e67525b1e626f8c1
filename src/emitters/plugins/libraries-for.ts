import * as libraries from './libraries.js';
import type { Graphql } from './project-modules.js';

export type Libraries = typeof libraries;

/**
 * Returns the libraries, running on the given copy of graphql. One copy rejects the schemas of another, and the
 * project's copy is not ours after a global install or `npx`.
 *
 * `scripts/bind-graphql.js` replaces this file in the bundle. Only our own tests run it as it is, with one copy.
 */
export const librariesFor: (graphql: Graphql) => Libraries = () => libraries;
