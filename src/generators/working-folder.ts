let queue: Promise<unknown> = Promise.resolve();

/** Presets resolve paths against the process's folder, which for the CLI is the project. One runs at a time. */
export function inFolder<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const result = queue.then(async () => {
    const former = process.cwd();
    if (former === folder) return work();
    process.chdir(folder);
    try {
      return await work();
    } finally {
      process.chdir(former);
    }
  });
  queue = result.catch(() => {});
  return result;
}
