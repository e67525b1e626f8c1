import yargs, { type Argv } from 'yargs';
import manifest from '../../package.json' with { type: 'json' };
import { closestName } from '../diagnostics/suggest.js';
import { wholeNumber, type Command, type Flag, type Flags } from './command.js';
import { COMMANDS } from './commands/index.js';
import type { Invocation } from './fast-parse.js';

export type Parsed =
  | Invocation
  /** Help or the version, or with `failed` what is wrong with the command line. */
  | { text: string; failed: boolean };

function usageOf({ name, argument }: Command): string {
  if (!argument) return name;
  return argument.required ? `${name} <${argument.name}>` : `${name} [${argument.name}]`;
}

/** yargs gives a list for a repeated flag. Unless the flag is `multiple`, the last one counts. */
function valueOf(name: string, flag: Flag, given: unknown): unknown {
  const values = [given].flat();
  if (flag.multiple) return values.filter((value) => typeof value === 'string');
  if (flag.type !== 'number') return values.at(-1);
  const number = wholeNumber(String(values.at(-1)), flag);
  if (number !== undefined) return number;
  throw new Error(`--${name} takes a whole number${flag.min === undefined ? '' : `, ${flag.min} or more`}`);
}

/** A header that lost its quotes falls apart into unknown arguments, and a stray URL may hold a password. */
function withoutSecrets(problem: string, argv: string[]): string {
  const hasHeader = argv.some((word) => /^-H|^--?hea?d|^[^/\\]*:(?![/\\])/.test(word));
  if (!problem.startsWith('Unknown argument') || !(hasHeader || argv.some((word) => word.includes('://'))))
    return problem;
  const unknown = problem.replace(/^[^:]*: /, '').split(', ');
  const typed = argv.map((word) => word.split('=')[0]);
  const flags = unknown.filter(
    (name) => /^[\w-]+$/.test(name) && typed.includes(`${name.length > 1 ? '--' : '-'}${name}`),
  );
  if (flags.length > 0) return `Unknown argument${flags.length > 1 ? 's' : ''}: ${flags.join(', ')}`;
  return `Unknown argument, not shown as it may be a secret${hasHeader ? '. Write a header as -H "Key: Value"' : ''}`;
}

/** yargs has a suggestion of its own, but strict mode's "Unknown argument" takes its place. */
function mistypedCommand([word = '']: string[]): string | undefined {
  const names = COMMANDS.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  const near = /^\w[\w-]*$/.test(word) && !names.includes(word) ? closestName(word, names) : undefined;
  return near && `Unknown command: ${word}. Did you mean ${near}?`;
}

function addFlags(parser: Argv, { flags, argument }: Command): Argv {
  if (argument) parser.positional(argument.name, { type: 'string', describe: argument.describe });
  for (const [name, flag] of Object.entries(flags)) {
    const { type, describe, choices, conflicts, short } = flag;
    // A number is read as text, since yargs would take "1e3" and "0x10", and turn "many" into NaN.
    const valued = { string: true, requiresArg: true, coerce: (given: unknown) => valueOf(name, flag, given) };
    parser.option(name, { type, describe, choices, conflicts, alias: short, ...(type !== 'boolean' && valued) });
  }
  return parser;
}

export function parseWithYargs(argv: string[]): Parsed {
  let parsed: Parsed | undefined;
  const parser = yargs()
    .scriptName('axolotl')
    .locale('en')
    .parserConfiguration({ 'dot-notation': false })
    .version(manifest.version)
    .alias('help', 'h')
    .strict()
    .demandCommand(1, `Name a command: ${COMMANDS.map(({ name }) => name).join(', ')}`)
    .showHelpOnFail(false)
    .wrap(Math.min(110, process.stdout.columns || 110));
  for (const command of COMMANDS) {
    parser.command(
      [usageOf(command), ...(command.aliases ?? [])],
      command.describe,
      (builder) => addFlags(builder, command),
      (flags) => {
        // yargs gives no argument what follows `--`, and the command would run on its default.
        const isDropped = command.argument && flags._.length > 1;
        parsed = isDropped
          ? { text: `Write the ${command.argument!.name} argument before "--"`, failed: true }
          : { command, flags: flags as Flags };
      },
    );
  }
  parser.parseSync(argv, {}, (error, _, output) => {
    if (error || !parsed)
      parsed = {
        text: error ? (mistypedCommand(argv) ?? withoutSecrets(error.message, argv)) : output,
        failed: Boolean(error),
      };
  });
  return parsed!;
}
