import type { ProjectOptions } from '../../config/load.js';
import { diagnose, isSuccess, type Diagnostic, type Message } from '../../diagnostics/diagnostic.js';
import { chaosNoRoot, invalidChaosOption } from '../../diagnostics/messages/chaos.js';
import { createBuildCache } from '../../utils/build-cache.js';
import { compile } from '../build/build.js';
import type { ChaosFault, UnreachedField } from './findings.js';
import type { OperationResult } from './run.js';

export interface ChaosOptions extends Omit<ProjectOptions, 'schema' | 'models'> {
  /** A schema file to test against. Defaults to the project's merged schema. */
  schema?: string;
  /** Defaults to `http://localhost:4000/graphql`. */
  url?: string;
  /** HTTP headers, each written as `Key: Value`. */
  headers?: string[];
  /** How many levels of fields a random operation has below its root field. Defaults to 2. */
  depth?: number;
  /** How many random operations to send. Defaults to 10. */
  tests?: number;
  /** How many possible types of a union or an interface a random operation selects. Defaults to 2. */
  fragments?: number;
  /** Send mutations too. */
  mutations?: boolean;
  /** Select every reachable field instead of sending random operations. */
  all?: boolean;
  seed?: number;
  /** How long to wait for each response. Defaults to 10 seconds. */
  timeoutMs?: number;
}

export interface ChaosResult {
  /** False if there is an error, or a warning when `denyWarnings` is set. Faults are reported as warnings. */
  ok: boolean;
  diagnostics: Diagnostic[];
  seed: number;
  /** The number of operations with no fault, including those that the server refused. */
  successes: number;
  failures: number;
  refusals: number;
  operations: OperationResult[];
  faults: ChaosFault[];
  /** With `all`, the fields that were never tested because the server returned no value for them. */
  unreached: UnreachedField[];
  /** The root fields that were skipped: all subscriptions, and all mutations unless `mutations` is set. */
  notTried: { mutations: string[]; subscriptions: string[] };
}

function validateNumbers(options: ChaosOptions): Message[] {
  const problems = (['depth', 'tests', 'fragments', 'timeoutMs'] as const).flatMap((name) => {
    const [value, min] = [options[name], name === 'tests' || name === 'timeoutMs' ? 1 : 0];
    const isValid = value === undefined || (Number.isSafeInteger(value) && value >= min);
    return isValid ? [] : invalidChaosOption(name, `a whole number, ${min} or more`);
  });
  return Number.isFinite(options.seed ?? 0) ? problems : [...problems, invalidChaosOption('seed', 'a number')];
}

/** Sends valid operations to a running server and checks each response against the schema. Writes no files. */
export async function chaos(options: ChaosOptions = {}): Promise<ChaosResult> {
  const { url = 'http://localhost:4000/graphql', headers, timeoutMs = 10_000, mutations, all } = options;
  const { seed = Math.floor(Math.random() * 2 ** 31), depth = 2, tests = 10, fragments = 2 } = options;
  const diagnostics: Diagnostic[] = [];
  const abort = (...reasons: Message[]): ChaosResult => ({
    ok: false,
    diagnostics: [...diagnostics, ...reasons.map((reason) => diagnose(reason))],
    seed,
    successes: 0,
    failures: 0,
    refusals: 0,
    operations: [],
    faults: [],
    unreached: [],
    notTried: { mutations: [], subscriptions: [] },
  });
  const problems = validateNumbers(options);
  if (problems.length > 0) return abort(...problems);

  const { createClient } = await import('../http/client.js');
  const { indexSchema } = await import('./schema.js');
  const { createSender } = await import('./send.js');
  const { runChaos } = await import('./run.js');
  const findings = await import('./findings.js');
  const client = createClient({ url, headers, timeoutMs, onProgress: options.onProgress });
  if (!('send' in client)) return abort(client);
  const ignoreModules = options.schema !== undefined;
  const compiled = await compile({ ...options, ignoreModules }, createBuildCache(), diagnostics);
  if (!compiled) return abort();
  const { supergraph, locator } = compiled;
  const schema = indexSchema(supergraph, mutations ? ['query', 'mutation'] : ['query']);
  if (schema.roots.length === 0) return abort(chaosNoRoot());

  const settings = { seed, all, depth, tests, fragments, onProgress: options.onProgress };
  const run = await runChaos(schema, createSender(client, schema, timeoutMs), settings);
  for (const diagnostic of findings.toDiagnostics(run, schema, locator)) diagnostics.push(diagnostic);

  function rootFields(kind: 'mutation' | 'subscription'): string[] {
    const root = supergraph.roots.get(kind)?.name.value;
    return root ? schema.fieldsOf(root).map(({ name }) => `${root}.${name.value}`) : [];
  }
  const countOutcome = (expected: OperationResult['outcome']): number =>
    run.operations.filter(({ outcome }) => outcome === expected).length;
  return {
    ok: isSuccess(diagnostics, options),
    diagnostics,
    seed,
    successes: run.operations.length - countOutcome('fault'),
    failures: countOutcome('fault'),
    refusals: countOutcome('refusal'),
    operations: run.operations,
    faults: findings.listFaults(run, schema),
    unreached: all && !run.stopped ? findings.listUnreached(run, schema) : [],
    notTried: { mutations: mutations ? [] : rootFields('mutation'), subscriptions: rootFields('subscription') },
  };
}
