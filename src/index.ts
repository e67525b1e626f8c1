export { build, type BuildOptions, type BuildResult } from './build.js';
export type { Diagnostic, Place, RelatedPlace } from './diagnostics/diagnostic.js';
export type { FileResult } from './output/write.js';
export { inspect, type InspectOptions, type InspectResult } from './inspect.js';
export type { FieldStatus } from './resolvers/inspect/findings.js';
export { scaffold, type ScaffoldOptions, type ScaffoldResult } from './scaffold.js';
export { watch, type Watcher, type WatchOptions, type WatchResult } from './watch/watch.js';
export { init, type InitOptions } from './init.js';
export { migrate, type MigrateOptions, type MigrateResult } from './migrate.js';
