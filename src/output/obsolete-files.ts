import { isFile } from '../input/paths.js';
import type { Memory } from '../utils/build-cache.js';
import type { Plan } from './compare.js';

const lastWritten = (memory: Memory): Pick<Plan, 'files'> =>
  memory.memo('passing files')('written', [], () => ({ files: [] }));

/**
 * Adds the removal of each passing file that an earlier build of this process wrote and this one does not. As with the
 * GraphQL Code Generator CLI, only watch mode can know of any.
 */
export function withRemovals(plan: Plan, memory: Memory): Plan {
  const { files } = lastWritten(memory);
  if (files.length === 0) return plan;
  const kept = new Set([...plan.files.map(({ path }) => path), ...plan.inputs]);
  const gone = files.filter(({ path }) => !kept.has(path) && isFile(path));
  return { ...plan, files: [...plan.files, ...gone.map(({ path, role }) => ({ path, role, text: null }))] };
}

/** Call once a plan is on the disk: a file that was only planned may be somebody else's. */
export function rememberWritten({ files }: Plan, memory: Memory): void {
  lastWritten(memory).files = files.filter((file) => file.passing);
}
