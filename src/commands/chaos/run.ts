import type { Verdict } from './classify-error.js';
import { explore } from './explore.js';
import { createTrials, type Shown, type Trial } from './isolate-failures.js';
import { coordinateOf, requestOf, type Operation, type Request } from './operation.js';
import { planVisits, randomOperation, type Visit } from './plan.js';
import { createDice } from './random.js';
import type { Schema } from './schema.js';
import { Stopped, type Send } from './send.js';
import { shrink } from './shrink.js';

export interface Tried extends Request {
  outcome: Verdict['kind'] | 'pass';
}

export interface RunSettings {
  seed: number;
  all?: boolean;
  tests: number;
  depth: number;
  fragments: number;
  onProgress?: (step: string) => void;
}

export interface Run {
  visits: ReadonlyMap<string, Visit>;
  tried: Tried[];
  answered: Set<string>;
  /** The first of each kind for each field. The key `''` is for those of no field. */
  found: Record<Verdict['kind'], Map<string, Shown>>;
  stopped?: Stopped;
}

export async function runChaos(schema: Schema, send: Send, settings: RunSettings): Promise<Run> {
  const { seed, all = false, tests, onProgress } = settings;
  onProgress?.('Planning');
  const visits = planVisits(schema, createDice(seed));
  const found: Run['found'] = { fault: new Map(), refusal: new Map(), unclear: new Map() };
  const run: Run = { visits, tried: [], answered: new Set(), found };
  const tryOut = createTrials(send, all);

  async function one(operation: Operation, left: number): Promise<Trial> {
    onProgress?.(`Operation ${run.tried.length + 1} of ${run.tried.length + left}, faults so far: ${found.fault.size}`);
    const trial = await tryOut(operation);
    const outcome = (['fault', 'unclear', 'refusal'] as const).find((worst) =>
      trial.findings.some(({ kind }) => kind === worst),
    );
    run.tried.push({ ...requestOf(operation, schema), outcome: outcome ?? 'pass' });
    for (const field of trial.answered) run.answered.add(field);
    for (const shown of trial.findings) {
      const field = shown.route.length > 0 ? coordinateOf(shown.route.at(-1)!) : '';
      if (found[shown.kind].has(field)) continue;
      // Kept first, so that it is reported even if the server goes while it is being shrunk.
      found[shown.kind].set(field, shown);
      if (shown.kind === 'fault') found.fault.set(field, { ...shown, operation: await shrink(shown, visits, send) });
    }
    return trial;
  }

  try {
    if (all) await explore(schema, visits, one);
    else {
      const dice = createDice(seed);
      for (let left = tests; left > 0; left--) await one(randomOperation(schema, dice, settings), left);
    }
  } catch (thrown) {
    if (!(thrown instanceof Stopped)) throw thrown;
    run.stopped = thrown;
  }
  return run;
}
