import { errorMessage } from '../diagnostics/diagnostic.js';
import { errorCode } from '../input/paths.js';
import { parseQuickly } from './fast-parse.js';
import { printable } from './terminal.js';
import { tuneV8 } from './tune-v8.js';

const EXIT = { ok: 0, problem: 1, usage: 2 };

async function run(argv: string[]): Promise<number> {
  const parsed = parseQuickly(argv) ?? (await import('./parse-with-yargs.js')).parseWithYargs(argv);
  if ('command' in parsed) return (await parsed.command.run(parsed.flags)) ? EXIT.ok : EXIT.problem;
  if (!parsed.failed) {
    process.stdout.write(`${parsed.text}\n`);
    return EXIT.ok;
  }
  const problem = printable(parsed.text.replace(/\s*\n\s*/g, ' '));
  process.stderr.write(`error: ${problem}\nRun "axolotl --help", or "axolotl <command> --help", to see the usage.\n`);
  return EXIT.usage;
}

export async function main(argv: string[]): Promise<void> {
  tuneV8();
  // As in `axolotl build | head`: the reader has left, which is no reason to fail.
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
    process.exitCode = EXIT.problem;
  }
}
