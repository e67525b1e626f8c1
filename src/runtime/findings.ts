export type Unimplemented = 'warn' | 'throw' | 'ignore';

const formatFindings = (findings: readonly string[]): string =>
  [
    'Some code is missing or will have no effect:',
    ...findings.map((finding) => `  - ${finding}`),
    `Set the option "unimplemented" to 'warn', 'throw' or 'ignore' to control this check.`,
  ].join('\n');

/** Logs or throws the findings, as `mode` says. `warnings` may be intentional, so they alone never throw. */
export function reportFindings(mode: Unimplemented, problems: readonly string[], warnings: readonly string[]): void {
  if (mode === 'ignore') return;
  if (mode !== 'warn' && mode !== 'throw')
    throw new Error(`The option "unimplemented" is ${JSON.stringify(mode)}. Use 'warn', 'throw' or 'ignore'.`);
  const all = [...problems, ...warnings];
  if (mode === 'throw' && problems.length > 0) throw new Error(formatFindings(all));
  // eslint-disable-next-line no-console -- no server, and so no logger, exists yet
  if (all.length > 0) console.warn(formatFindings(all));
}
