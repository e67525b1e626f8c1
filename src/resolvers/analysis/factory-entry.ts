/**
 * Returns the name of the exported function that creates the entry's resolvers, such as `makeResolvers`. Returns
 * undefined if the entry exports the resolvers themselves, or if it is unclear which function to call.
 */
export function pickFactory(names: readonly string[], isFunction: (name: string) => boolean): string | undefined {
  const main = ['default', 'resolvers'].find((name) => names.includes(name));
  if (main) return isFunction(main) ? main : undefined;
  const named = names.filter((name) => /resolver/i.test(name) && isFunction(name));
  const candidates = named.length > 0 ? named : names;
  const exportsType = names.some((name) => /^[A-Z][a-z]/.test(name) && !isFunction(name));
  return candidates.length === 1 && isFunction(candidates[0]) && !exportsType ? candidates[0] : undefined;
}
