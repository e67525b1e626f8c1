// Preloaded into a process, this lets a test act just before each synchronous file operation of the program.
/* eslint-disable @typescript-eslint/no-require-imports */
const fs = require('node:fs');

let listener;
let depth = 0;
for (const [name, original] of Object.entries(fs).filter(([key, value]) => key.endsWith('Sync') && value)) {
  const watched =
    (operation) =>
    (...args) => {
      depth++;
      try {
        // One operation may be made of others, and the listener uses some too.
        if (depth === 1) listener?.(name, args);
        return operation(...args);
      } finally {
        depth--;
      }
    };
  fs[name] = Object.assign(watched(original), original.native && { native: watched(original.native) });
}
require('node:module').syncBuiltinESMExports();

globalThis.beforeFileOperations = (next) => (listener = next);
