import { isFile } from '../input/paths.js';
import type { BuildCache } from '../utils/build-cache.js';
import type { WritePlan } from './compare.js';

const lastWritten = (cache: BuildCache): Pick<WritePlan, 'files'> =>
  cache.memo('passing files')('written', [], () => ({ files: [] }));

/**
 * Adds the removal of each passing file that an earlier build of this process wrote and this one does not. As with the
 * GraphQL Code Generator CLI, only watch mode can know of any.
 */
export function withRemovals(plan: WritePlan, cache: BuildCache): WritePlan {
  const { files } = lastWritten(cache);
  if (files.length === 0) return plan;
  const kept = new Set([...plan.files.map(({ path }) => path), ...plan.inputs]);
  const gone = files.filter(({ path }) => !kept.has(path) && isFile(path));
  return {
    ...plan,
    files: [...plan.files, ...gone.map(({ path, description }) => ({ path, description, text: null }))],
  };
}

/** Call once a plan is on the disk: a file that was only planned may be somebody else's. */
export function rememberWritten({ files }: WritePlan, cache: BuildCache): void {
  lastWritten(cache).files = files.filter((file) => file.removeWhenObsolete);
}
