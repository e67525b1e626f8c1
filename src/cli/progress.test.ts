import { jest } from '@jest/globals';
import { withProgress } from './progress.js';

async function captureWrites(isTTY, milliseconds) {
  jest.useFakeTimers();
  jest.replaceProperty(process, 'env', { TERM: 'xterm' });
  const writes = [];
  await withProgress(
    async (onProgress) => {
      onProgress('Parsing');
      jest.advanceTimersByTime(milliseconds);
    },
    { isTTY, columns: 80, write: (text) => writes.push(text) },
  );
  jest.useRealTimers();
  return writes;
}

test('progress shows on a terminal after a second, and is cleared at the end', async () => {
  expect(await captureWrites(true, 1100)).toEqual(['\r\x1b[KParsing…', '\r\x1b[K']);
  expect(await captureWrites(true, 900)).toEqual([]);
  expect(await captureWrites(false, 5000)).toEqual([]);
});
