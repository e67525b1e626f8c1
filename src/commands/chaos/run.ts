import { isRequired } from './arguments.js';
import { edgeKey, type Finding } from './check-response.js';
import type { Diagnosis } from './classify-error.js';
import { createProbe, type IsolatedFinding, type ProbeResult } from './isolate-failures.js';
import {
  buildOperation,
  countFields,
  fieldCoordinate,
  toRequest,
  type FieldPath,
  type Operation,
  type OperationRequest,
  type SelectionSet,
} from './operation.js';
import { planToOperation, planTypes, randomOperation, type RandomLimits, type TypePlan } from './plan.js';
import { createRandom } from './random.js';
import type { SchemaIndex } from './schema.js';
import { StopRunError, type Send } from './send.js';

/**
 * Tests each type once for every field that returns it, because each resolver builds its own objects. The search
 * follows the objects that the server returns, so an empty list or an error does not hide other paths.
 */
async function queryAllFields(
  schema: SchemaIndex,
  plans: ReadonlyMap<string, TypePlan>,
  run: (operation: Operation, remaining: number) => Promise<ProbeResult>,
): Promise<void> {
  const followed = new Set<string>();
  const seenTypes = new Set<string>();
  const fieldsToSelect = (type: string): SelectionSet =>
    type === schema.mutationRoot ? [] : (plans.get(type)?.selections ?? []);

  async function drain(queue: Operation[]): Promise<void> {
    for (const [index, operation] of queue.entries()) {
      const { objects } = await run(operation, queue.length - index);
      for (const [edge, { path, type }] of objects) {
        seenTypes.add(type);
        if (followed.has(edge) || fieldsToSelect(type).length === 0) continue;
        followed.add(edge);
        queue.push(buildOperation(operation.kind, path, fieldsToSelect(type)));
      }
    }
  }

  for (const [kind, root] of schema.roots) {
    seenTypes.add(root);
    const rootOperations = plans.get(root)!.selections.map((selection) => {
      const objects = schema.possibleTypes(selection.field) ?? [];
      // A mutation may work only once, so select all its possible types now. A query can be resent per type.
      const types = kind === 'mutation' || objects.length === 1 ? objects : [];
      for (const type of types) followed.add(edgeKey(selection, type));
      return buildOperation(kind, [selection], types.flatMap(fieldsToSelect));
    });
    await drain(rootOperations);
  }

  // Try the types that never appeared. The server still validates their fields, and a mutation may have added data.
  const unseen = [...plans].filter(([type]) => !seenTypes.has(type));
  for (const [type, { path }] of unseen) followed.add(edgeKey(path.at(-1)!, type));
  await drain(unseen.map(([, plan]) => planToOperation(plan)));
}

/** Returns the smallest operation that still reproduces a fault: a short path to the field, with few arguments. */
async function shrink(finding: IsolatedFinding, plans: ReadonlyMap<string, TypePlan>, send: Send): Promise<Operation> {
  const { operation, bisected } = finding;
  const faulty = finding.path.at(-1);
  const hasExtraFields = countFields(operation.selections) > finding.path.length;
  if (!faulty || finding.timedOut || (bisected && hasExtraFields)) return operation;

  const isSameFault = ({ kind, path }: Finding): boolean =>
    kind === 'fault' && fieldCoordinate(path.at(-1)!) === fieldCoordinate(faulty);
  async function reproduces(kind: Operation['kind'], path: FieldPath): Promise<boolean> {
    const { findings, requestError } = await send(buildOperation(kind, path));
    return bisected ? requestError?.reason === finding.reason : findings.some(isSameFault);
  }

  let { kind } = operation;
  let { path } = finding;
  const plan = plans.get(faulty.parent);
  if (plan && plan.path.length + 1 < path.length && (await reproduces(plan.kind, [...plan.path, faulty]))) {
    kind = plan.kind;
    path = [...plan.path, faulty];
  } else if (hasExtraFields && !(await reproduces(kind, path))) return operation;

  for (const [index, { args }] of path.entries()) {
    for (const optional of args.filter(({ definition }) => !isRequired(definition))) {
      const step = path[index];
      const fewer = path.with(index, { ...step, args: step.args.filter((arg) => arg !== optional) });
      if (await reproduces(kind, fewer)) path = fewer;
    }
  }
  return buildOperation(kind, path);
}

export interface OperationResult extends OperationRequest {
  outcome: Diagnosis['kind'] | 'pass';
}

export interface RunSettings extends RandomLimits {
  seed: number;
  all?: boolean;
  tests: number;
  onProgress?: (step: string) => void;
}

export interface ChaosRun {
  plans: ReadonlyMap<string, TypePlan>;
  operations: OperationResult[];
  resolved: Set<string>;
  /** The first finding of each kind, by field coordinate. Findings that name no field use the key `''`. */
  findings: Record<Diagnosis['kind'], Map<string, IsolatedFinding>>;
  stopped?: StopRunError;
}

export async function runChaos(schema: SchemaIndex, send: Send, settings: RunSettings): Promise<ChaosRun> {
  const { seed, all = false, tests, onProgress } = settings;
  onProgress?.('Planning');
  const plans = planTypes(schema, createRandom(seed));
  const findings: ChaosRun['findings'] = { fault: new Map(), refusal: new Map(), unclear: new Map() };
  const run: ChaosRun = { plans, operations: [], resolved: new Set(), findings };
  const probe = createProbe(send, all);

  async function runOperation(operation: Operation, remaining: number): Promise<ProbeResult> {
    const sent = run.operations.length;
    onProgress?.(`Operation ${sent + 1} of ${sent + remaining}, faults so far: ${findings.fault.size}`);
    const result = await probe(operation);
    const outcome = (['fault', 'unclear', 'refusal'] as const).find((worst) =>
      result.findings.some(({ kind }) => kind === worst),
    );
    run.operations.push({ ...toRequest(operation, schema), outcome: outcome ?? 'pass' });
    for (const field of result.resolved) run.resolved.add(field);
    for (const finding of result.findings) {
      const field = finding.path.length > 0 ? fieldCoordinate(finding.path.at(-1)!) : '';
      if (findings[finding.kind].has(field)) continue;
      // Record the finding before shrinking it, so it is reported even if the server goes down meanwhile.
      findings[finding.kind].set(field, finding);
      if (finding.kind === 'fault')
        findings.fault.set(field, { ...finding, operation: await shrink(finding, plans, send) });
    }
    return result;
  }

  try {
    if (all) await queryAllFields(schema, plans, runOperation);
    else {
      const random = createRandom(seed);
      for (let left = tests; left > 0; left--) await runOperation(randomOperation(schema, random, settings), left);
    }
  } catch (thrown) {
    if (!(thrown instanceof StopRunError)) throw thrown;
    run.stopped = thrown;
  }
  return run;
}
