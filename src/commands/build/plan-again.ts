import { isSuccess, type DenyWarningsOption, type Diagnostic } from '../../diagnostics/diagnostic.js';

const MAX_ATTEMPTS = 3;

/** Runs a command that plans and writes. If a user's file was saved between the two steps, runs it again. */
export async function planAgainIfFilesChange<Result extends { ok: boolean; diagnostics: Diagnostic[] }>(
  options: DenyWarningsOption,
  run: () => Promise<Result>,
): Promise<Result> {
  const backups: Diagnostic[] = [];
  for (let attempt = 1; ; attempt++) {
    const result = await run();
    if (attempt === MAX_ATTEMPTS || !result.diagnostics.some(({ code }) => code === 'changed-meanwhile')) {
      const diagnostics = [...backups, ...result.diagnostics];
      return { ...result, diagnostics, ok: result.ok && isSuccess(backups, options) };
    }
    // The next attempt finds every other diagnostic again, but not these.
    backups.push(...result.diagnostics.filter(({ code }) => code === 'backup-kept'));
  }
}
