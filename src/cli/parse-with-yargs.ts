import yargs, { type Argv } from 'yargs';
import manifest from '../../package.json' with { type: 'json' };
import type { Command, Flags } from './command.js';
import { COMMANDS } from './commands.js';
import type { Invocation } from './parse-quickly.js';

export type Parsed =
  | Invocation
  /** Help or the version, or with `failed` what is wrong with the command line. */
  | { text: string; failed: boolean };

function usageOf({ name, argument }: Command): string {
  if (!argument) return name;
  return argument.required ? `${name} <${argument.name}>` : `${name} [${argument.name}]`;
}

function addFlags(parser: Argv, { flags, argument }: Command): Argv {
  if (argument) parser.positional(argument.name, { type: 'string', describe: argument.describe });
  for (const [name, { short, ...flag }] of Object.entries(flags)) {
    parser.option(name, { ...flag, alias: short, requiresArg: flag.type === 'string' });
  }
  return parser;
}

export function parseWithYargs(argv: string[]): Parsed {
  let parsed: Parsed | undefined;
  const parser = yargs()
    .scriptName('axolotl')
    .locale('en')
    .parserConfiguration({ 'duplicate-arguments-array': false, 'dot-notation': false })
    .version(manifest.version)
    .alias('help', 'h')
    .strict()
    .recommendCommands()
    .demandCommand(1, `Name a command: ${COMMANDS.map(({ name }) => name).join(', ')}`)
    .showHelpOnFail(false)
    .wrap(Math.min(110, process.stdout.columns || 110));
  for (const command of COMMANDS) {
    parser.command(
      [usageOf(command), ...(command.aliases ?? [])],
      command.describe,
      (builder) => addFlags(builder, command),
      (flags) => void (parsed = { command, flags: flags as Flags }),
    );
  }
  parser.parseSync(argv, {}, (error, _, output) => {
    if (error || !parsed) parsed = { text: error?.message ?? output, failed: Boolean(error) };
  });
  return parsed!;
}
