import { parseArgs } from 'node:util';
import { parseIntegerFlag, type Command, type Flags } from './command.js';
import { COMMANDS } from './commands/index.js';

export interface Invocation {
  command: Command;
  flags: Flags;
}

/**
 * Parses a simple, valid command line without yargs, which takes longer to load than a small project takes to build.
 * Returns undefined for help, mistakes and unusual syntax, which yargs handles. A test checks that both parsers agree.
 */
export function fastParse([name, ...args]: string[]): Invocation | undefined {
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (command?.argument?.required) return undefined;
  // `parseArgs` and yargs interpret `-s=x` and `-sx` differently.
  if (!command || args.some((argument) => /^-[^-]./.test(argument) || argument.endsWith('='))) return undefined;
  const options = Object.entries(command.flags).map(
    ([flag, { type, short, multiple = false }]) =>
      [flag, { type: type === 'number' ? 'string' : type, multiple, ...(short && { short }) }] as const,
  );
  let flags: Flags;
  try {
    flags = parseArgs({ args, options: Object.fromEntries(options) }).values;
  } catch {
    return undefined;
  }
  for (const [name, value] of Object.entries(flags)) {
    const flag = command.flags[name as keyof Flags]!;
    if (flag.type !== 'number') continue;
    const number = parseIntegerFlag(value as string, flag);
    if (number === undefined) return undefined;
    Object.assign(flags, { [name]: number });
  }
  const isValid = Object.entries(flags).every(([flag, value]) => {
    const { choices, conflicts } = command.flags[flag as keyof Flags]!;
    return (!choices || choices.includes(value as string)) && !conflicts?.some((other) => other in flags);
  });
  return isValid ? { command, flags } : undefined;
}
