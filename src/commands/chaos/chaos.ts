import type { ProjectOptions } from '../../config/load.js';
import { diagnose, isSuccess, type Diagnostic, type Message } from '../../diagnostics/diagnostic.js';
import { chaosNoRoot, chaosOption } from '../../diagnostics/messages/chaos.js';
import { createBuildCache } from '../../utils/build-cache.js';
import { compile } from '../build/build.js';
import type { ChaosFault, UnreachedField } from './findings.js';
import type { Tried } from './run.js';

export interface ChaosOptions extends Omit<ProjectOptions, 'schema' | 'models'> {
  /** One schema file to test against. By default the current modules are merged. */
  schema?: string;
  /** By default, `http://localhost:4000/graphql`. */
  url?: string;
  /** Each as `Key: Value`. */
  headers?: string[];
  /** How many levels of fields a random operation has below its root field. By default, 2. */
  depth?: number;
  /** How many random operations to send. By default, 10. */
  tests?: number;
  /** For how many types of a union or an interface a random operation asks. By default, 2. */
  fragments?: number;
  /** Send mutations too. */
  mutations?: boolean;
  /** In place of random operations, ask for every field that can be reached. */
  all?: boolean;
  seed?: number;
  /** How long to wait for each reply. By default, 10 seconds. */
  timeoutMs?: number;
}

export interface ChaosResult {
  /** No diagnostic is an error or, with `denyWarnings`, a warning. A fault is a warning. */
  ok: boolean;
  diagnostics: Diagnostic[];
  seed: number;
  /** The operations that showed no fault, refused ones too. */
  successes: number;
  failures: number;
  refusals: number;
  operations: Tried[];
  faults: ChaosFault[];
  /** With `all`, the fields that were asked for and gave no value. */
  unreached: UnreachedField[];
  /** The subscription fields and, without `mutations`, the mutation fields. */
  notTried: { mutations: string[]; subscriptions: string[] };
}

function badNumbers(options: ChaosOptions): Message[] {
  const bad = (['depth', 'tests', 'fragments', 'timeoutMs'] as const).flatMap((name) => {
    const [value, least] = [options[name], name === 'tests' || name === 'timeoutMs' ? 1 : 0];
    const isGood = value === undefined || (Number.isSafeInteger(value) && value >= least);
    return isGood ? [] : chaosOption(name, `a whole number, ${least} or more`);
  });
  return Number.isFinite(options.seed ?? 0) ? bad : [...bad, chaosOption('seed', 'a number')];
}

/** Sends valid operations to a running server, and checks each reply against the schema. It writes nothing. */
export async function chaos(options: ChaosOptions = {}): Promise<ChaosResult> {
  const { url = 'http://localhost:4000/graphql', headers, timeoutMs = 10_000, mutations, all } = options;
  const { seed = Math.floor(Math.random() * 2 ** 31), depth = 2, tests = 10, fragments = 2 } = options;
  const diagnostics: Diagnostic[] = [];
  const notRun = (...reasons: Message[]): ChaosResult => ({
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
  const bad = badNumbers(options);
  if (bad.length > 0) return notRun(...bad);

  const { createClient } = await import('../http/client.js');
  const { schemaOf } = await import('./schema.js');
  const { createSender } = await import('./send.js');
  const { runChaos } = await import('./run.js');
  const findings = await import('./findings.js');
  const client = createClient({ url, headers, timeoutMs });
  if (!('send' in client)) return notRun(client);
  const compiled = await compile(
    { ...options, ignoreModules: options.schema !== undefined },
    createBuildCache(),
    diagnostics,
  );
  if (!compiled) return notRun();
  const { supergraph, locator } = compiled;
  const schema = schemaOf(supergraph, mutations ? ['query', 'mutation'] : ['query']);
  if (schema.roots.length === 0) return notRun(chaosNoRoot());

  const settings = { seed, all, depth, tests, fragments, onProgress: options.onProgress };
  const run = await runChaos(schema, createSender(client, schema, timeoutMs), settings);
  for (const found of findings.diagnosticsOf(run, schema, locator)) diagnostics.push(found);

  function rootFields(kind: 'mutation' | 'subscription'): string[] {
    const root = supergraph.roots.get(kind)?.name.value;
    return root ? schema.fieldsOf(root).map(({ name }) => `${root}.${name.value}`) : [];
  }
  const counted = (wanted: Tried['outcome']): number => run.tried.filter(({ outcome }) => outcome === wanted).length;
  return {
    ok: isSuccess(diagnostics, options),
    diagnostics,
    seed,
    successes: run.tried.length - counted('fault'),
    failures: counted('fault'),
    refusals: counted('refusal'),
    operations: run.tried,
    faults: findings.faultsOf(run, schema),
    unreached: all && !run.stopped ? findings.unreachedOf(run, schema) : [],
    notTried: { mutations: mutations ? [] : rootFields('mutation'), subscriptions: rootFields('subscription') },
  };
}
