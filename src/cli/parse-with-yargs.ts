import yargs, { type Argv } from 'yargs';
import manifest from '../../package.json' with { type: 'json' };
import { closestName } from '../diagnostics/suggest.js';
import { parseIntegerFlag, type Command, type Flag, type Flags, type PositionalArgument } from './command.js';
import { COMMANDS } from './commands/index.js';
import type { Invocation } from './fast-parse.js';

type ParseResult =
  | Invocation
  /** Text to print: the help, the version or, if `failed` is true, a usage error. */
  | { text: string; failed: boolean };

const positionalsOf = ({ argument, secondArgument }: Command): PositionalArgument[] =>
  [argument, secondArgument].filter((each) => each !== undefined);

function commandUsage(command: Command): string {
  const words = positionalsOf(command).map(({ name, required }) => (required ? `<${name}>` : `[${name}]`));
  return [command.name, ...words].join(' ');
}

/** Converts a flag's raw value. yargs passes an array for a repeated flag: the last value wins, unless `multiple`. */
function coerceFlag(name: string, flag: Flag, raw: unknown): unknown {
  const values = [raw].flat();
  if (flag.multiple) return values.filter((value) => typeof value === 'string');
  if (flag.type !== 'number') return values.at(-1);
  const number = parseIntegerFlag(String(values.at(-1)), flag);
  if (number !== undefined) return number;
  throw new Error(`--${name} takes a whole number${flag.min === undefined ? '' : `, ${flag.min} or more`}`);
}

/** Removes values from an "Unknown argument" error: they may be an unquoted header or a URL with a password. */
function redactUsageError(problem: string, argv: string[]): string {
  const hasHeader = argv.some((word) => /^-H|^--?hea?d|^[^/\\]*:(?![/\\])/.test(word));
  if (!problem.startsWith('Unknown argument') || !(hasHeader || argv.some((word) => word.includes('://'))))
    return problem;
  const unknown = problem.replace(/^[^:]*: /, '').split(', ');
  const argvNames = argv.map((word) => word.split('=')[0]);
  const flags = unknown.filter(
    (name) => /^[\w-]+$/.test(name) && argvNames.includes(`${name.length > 1 ? '--' : '-'}${name}`),
  );
  if (flags.length > 0) return `Unknown argument${flags.length > 1 ? 's' : ''}: ${flags.join(', ')}`;
  return `Unknown argument, not shown as it may be a secret${hasHeader ? '. Write a header as -H "Key: Value"' : ''}`;
}

/** Returns a "Did you mean" error for a mistyped command. In strict mode, yargs hides its own suggestion. */
function suggestCommand([word = '']: string[]): string | undefined {
  const names = COMMANDS.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  const closest = /^\w[\w-]*$/.test(word) && !names.includes(word) ? closestName(word, names) : undefined;
  return closest && `Unknown command: ${word}. Did you mean ${closest}?`;
}

function configureCommand(parser: Argv, definition: Command): Argv {
  const { name: command, examples, flags } = definition;
  for (const [args, description] of Object.entries(examples)) parser.example(`$0 ${command} ${args}`, description);
  for (const { name, describe } of positionalsOf(definition)) parser.positional(name, { type: 'string', describe });
  for (const [name, flag] of Object.entries(flags)) {
    const { type, describe, choices, conflicts, short } = flag;
    // Numbers are read as strings, because yargs would accept "1e3" and "0x10", and turn "many" into NaN.
    const valueOptions = { string: true, requiresArg: true, coerce: (raw: unknown) => coerceFlag(name, flag, raw) };
    parser.option(name, { type, describe, choices, conflicts, alias: short, ...(type !== 'boolean' && valueOptions) });
  }
  return parser;
}

export function parseWithYargs(argv: string[]): ParseResult {
  let parsed: ParseResult | undefined;
  const parser = yargs()
    .scriptName('axolotl')
    .locale('en')
    .parserConfiguration({ 'dot-notation': false })
    .version(manifest.version)
    .alias('help', 'h')
    .strict()
    .demandCommand(1, `Specify a command: ${COMMANDS.map(({ name }) => name).join(', ')}`)
    .showHelpOnFail(false)
    .wrap(Math.min(110, process.stdout.columns || 110));
  for (const command of COMMANDS) {
    parser.command(
      [commandUsage(command), ...(command.aliases ?? [])],
      command.describe,
      (builder) => configureCommand(builder, command),
      (flags) => {
        // yargs ignores a positional argument after `--`, so the command would silently use the default value.
        const isDropped = command.argument && flags._.length > 1;
        parsed = isDropped
          ? { text: `Write the ${command.argument!.name} argument before "--"`, failed: true }
          : { command, flags: flags as Flags };
      },
    );
  }
  parser.parseSync(argv, {}, (error, _, output) => {
    if (error) parsed = { text: suggestCommand(argv) ?? redactUsageError(error.message, argv), failed: true };
    else parsed ??= { text: output, failed: false };
  });
  return parsed!;
}
