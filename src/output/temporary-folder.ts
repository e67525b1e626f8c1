import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, realPath, resolve, toNative } from '../input/portable-path.js';
import { deferInterrupt } from './interrupt.js';
import { retryWhileLocked } from './retry.js';
import { ignoreErrors } from './staging.js';

/** Runs `work` with a temporary folder, then removes it. `pathOf` maps a path into it: `/a/b` -> `<folder>/a/b`. */
export async function withTemporaryFolder<T>(
  work: (folder: {
    pathOf(path: string): string;
    write(path: string, bytes: Buffer): void;
    link(path: string): void;
  }) => Promise<T>,
): Promise<T> {
  const removeFolder = (): void =>
    ignoreErrors(() => retryWhileLocked(() => rmSync(folder, { recursive: true, force: true })));
  const allowInterrupt = deferInterrupt(removeFolder);
  const folder = realPath(mkdtempSync(join(tmpdir(), 'axolotl-')));
  const pathOf = (path: string): string => join(folder, resolve(path).replace(/^(\w):/, '$1'));
  let hasLinks = false;

  function write(path: string, bytes: Buffer): void {
    if (hasLinks) throw new Error('A write after a link could go through it');
    mkdirSync(dirname(pathOf(path)), { recursive: true });
    writeFileSync(pathOf(path), bytes);
  }

  function link(path: string): void {
    hasLinks = true;
    if (!existsSync(pathOf(path))) symlinkSync(toNative(path), toNative(pathOf(path)), 'junction');
  }

  try {
    return await work({ pathOf, write, link });
  } finally {
    removeFolder();
    allowInterrupt();
  }
}
