/**
 * Node 20 has no middle tier of compiler, and starts its costly one on functions that a build is almost done with.
 * That takes more processor time than the build itself. Later versions neither need these flags nor know them all.
 */
export function tuneV8(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  setFlagsFromString('--interrupt-budget=600000');
  setFlagsFromString('--no-turbo-inlining');
}
