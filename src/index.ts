export { build, type BuildOptions, type BuildResult } from './build.js';
export type { Diagnostic, Place, RelatedPlace } from './diagnostics/diagnostic.js';
export type { FileResult } from './output/write.js';
