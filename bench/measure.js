// What every benchmark shares: scratch projects, timed processes, medians and tables.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const OURS = join(ROOT, 'bin/axolotl.js');
export const PEER = join(ROOT, 'node_modules/@graphql-codegen/cli/esm/bin.js');
export const ROUNDS = Number(process.env.ROUNDS ?? 5);

const scratch = fs.mkdtempSync(join(tmpdir(), 'axolotl-bench-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
fs.mkdirSync(join(scratch, 'node_modules'));
fs.symlinkSync(ROOT, join(scratch, 'node_modules/axolotl-codegen'), 'junction');
for (const name of fs.readdirSync(join(ROOT, 'node_modules'))) {
  fs.symlinkSync(join(ROOT, 'node_modules', name), join(scratch, 'node_modules', name), 'junction');
}

const REPORT_MEMORY = join(scratch, 'report-memory.cjs');
fs.writeFileSync(
  REPORT_MEMORY,
  "process.on('exit', () => require('fs').writeSync(3, JSON.stringify(process.resourceUsage())));",
);

export function writeFiles(dir, files) {
  for (const [path, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(dir, path)), { recursive: true });
    fs.writeFileSync(join(dir, path), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

export function scratchProject(files) {
  const dir = fs.mkdtempSync(join(scratch, 'project-'));
  writeFiles(dir, { 'package.json': { type: 'module' }, ...files });
  return dir;
}

/** Runs a whole Node process under a memory cap and a time limit. */
export function runNode(cwd, args, expectedStatus = 0) {
  const started = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--max-old-space-size=4096', '-r', REPORT_MEMORY, ...args], {
    cwd,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    timeout: 300_000,
    maxBuffer: 2 ** 28,
  });
  const ms = performance.now() - started;
  if (status !== expectedStatus) throw new Error(`${args.join(' ')} ended with ${status}:\n${output[1]}${output[2]}`);
  // TypeScript 7 replaces the Node process with a native one, which reports no resource usage.
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(output[3] || '{}');
  return { ms, cpu: (userCPUTime + systemCPUTime) / 1000, mb: maxRSS / 1024 };
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Takes turns, so that a busy spell of the machine slows every contestant alike. Returns each one's medians. */
export function alternate(contestants, rounds = ROUNDS) {
  const samples = Array.from({ length: rounds }, () => contestants.map((run) => run()));
  return contestants.map((_, index) => ({
    ms: median(samples.map((round) => round[index].ms)),
    cpu: median(samples.map((round) => round[index].cpu)),
    mb: median(samples.map((round) => round[index].mb)),
  }));
}

export const time = (ms) => (ms < 1000 ? `${ms.toFixed(ms < 20 ? 1 : 0)} ms` : `${(ms / 1000).toFixed(2)} s`);
export const ratio = (ours, theirs) => (ours / theirs).toFixed(3);

/** The usual row of a table: the work, the peer's time, our time, and their ratio. */
export const timeRow = (work, peerMs, ourMs) => [work, time(peerMs), time(ourMs), ratio(ourMs, peerMs)];

export function printTable(title, header, rows) {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n${title}\n\n${lines.join('\n')}`);
}
