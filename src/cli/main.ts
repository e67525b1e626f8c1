import { errorMessage } from '../diagnostics/diagnostic.js';
import { errorCode } from '../input/paths.js';
import { fastParse } from './fast-parse.js';
import { printable } from './terminal.js';

const EXIT_CODES = { ok: 0, problem: 1, usage: 2 };

async function run(argv: string[]): Promise<number> {
  const parsed = fastParse(argv) ?? (await import('./parse-with-yargs.js')).parseWithYargs(argv);
  if ('command' in parsed) return (await parsed.command.run(parsed.flags)) ? EXIT_CODES.ok : EXIT_CODES.problem;
  if (!parsed.failed) {
    process.stdout.write(`${parsed.text}\n`);
    return EXIT_CODES.ok;
  }
  const problem = printable(parsed.text.replace(/\s*\n\s*/g, ' '));
  process.stderr.write(`error: ${problem}\nRun "axolotl --help", or "axolotl <command> --help", to see the usage.\n`);
  return EXIT_CODES.usage;
}

/**
 * Delays V8's optimizing compiler on Node 20, which has no mid-tier compiler. By default it optimizes functions that a
 * build has almost finished with, which costs more CPU time than the build. Later versions do not need these flags, and
 * do not recognize all of them.
 */
function tuneV8(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  setFlagsFromString('--interrupt-budget=600000');
  setFlagsFromString('--no-turbo-inlining');
}

export async function main(argv: string[]): Promise<void> {
  tuneV8();
  // EPIPE means that the reader closed the pipe, as in `axolotl build | head`. That is not a failure.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (thrown) => {
      if (errorCode(thrown) !== 'EPIPE') throw thrown;
    });
  }
  try {
    process.exitCode = await run(argv);
  } catch (thrown) {
    if (process.env.AXOLOTL_DEBUG) throw thrown;
    process.stderr.write(
      `error: axolotl failed unexpectedly: ${printable(errorMessage(thrown))}\n` +
        'This is a bug. Please report it, with what the same command prints under AXOLOTL_DEBUG=1.\n',
    );
    process.exitCode = EXIT_CODES.problem;
  }
}
