import type { ProjectOptions } from '../config/load.js';
import { withProgress } from './progress.js';
import { printReport } from './reporters/print.js';
import { REPORTERS, type Report, type ReporterName } from './reporters/reporter.js';

export interface Flags {
  cwd?: string;
  reporter?: ReporterName;
  'deny-warnings'?: boolean;
  schema?: string;
  models?: string;
  check?: boolean;
  force?: boolean;
  watch?: boolean;
  'dry-run'?: boolean;
  resolvers?: string;
  load?: boolean;
  guards?: boolean;
  all?: boolean;
  dir?: string;
  file?: string;
  project?: string;
  url?: string;
  depth?: number;
  tests?: number;
  mutations?: boolean;
  header?: string[];
  verbose?: boolean;
  seed?: number;
  fragments?: number;
  output?: string;
  against?: string;
  type?: string;
  from?: string;
  to?: string;
  stdio?: boolean;
  clientProcessId?: number;
}

export interface Flag {
  /** A `number` flag accepts only integers. */
  type: 'string' | 'boolean' | 'number';
  min?: number;
  /** True if the flag may be repeated. `run` then receives an array of strings. */
  multiple?: boolean;
  describe: string;
  short?: string;
  choices?: readonly string[];
  conflicts?: (keyof Flags)[];
}

/** A positional argument, such as `dir` in `axolotl init <dir>`. */
export interface PositionalArgument {
  /** The name shown in the help. `run` receives the value under this key. */
  name: keyof Flags;
  describe: string;
  required?: boolean;
}

export interface Command {
  name: string;
  aliases?: string[];
  describe: string;
  /** Examples for `--help`. Each key is the arguments after the command's name, and its value describes them. */
  examples: Record<string, string>;
  argument?: PositionalArgument;
  secondArgument?: PositionalArgument;
  flags: { [Name in keyof Flags]: Flag };
  /** Resolves to true if the command succeeded. */
  run(flags: Flags): Promise<boolean>;
}

/** Parses the value of a number flag. Returns undefined if it is not an integer or is below `min`. */
export function parseIntegerFlag(text: string, { min = -Infinity }: Flag): number | undefined {
  const value = Number(text);
  return /^-?\d+$/.test(text) && Number.isSafeInteger(value) && value >= min ? value : undefined;
}

export const COMMON_FLAGS: Command['flags'] = {
  cwd: { type: 'string', describe: 'The project folder (default: the current folder)' },
  reporter: { type: 'string', choices: REPORTERS, describe: 'The output format (default: pretty)' },
  'deny-warnings': { type: 'boolean', describe: 'Run as usual, then fail if there were any warnings' },
};

export function projectOptions({ cwd, schema, models, 'deny-warnings': denyWarnings }: Flags): ProjectOptions {
  const overrides = { schema: schema ?? process.env.SCHEMA_PATH, models: models ?? process.env.MODELS_PATH };
  return { cwd, denyWarnings, ...overrides, isSchemaFromEnvironment: schema === undefined };
}

export async function runOnce<Result extends Report['result']>(
  flags: Flags,
  work: (options: ProjectOptions) => Promise<Result>,
  report: (result: Result, milliseconds: number) => Report,
): Promise<boolean> {
  const started = performance.now();
  const options = projectOptions(flags);
  const result = await withProgress((onProgress) => work({ ...options, onProgress }));
  printReport(report(result, performance.now() - started), flags.reporter ?? 'pretty', options);
  return result.ok;
}
