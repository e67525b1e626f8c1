import type { Config } from '../../config/config.js';
import type { Supergraph } from '../../merger/supergraph.js';
import type { Locator } from '../../parser/locate.js';

/** One of the two schemas that are compared. */
export interface Side {
  config: Config;
  supergraph: Supergraph;
  locator: Locator;
  inputs: string[];
}
