/** One case in Python. The pool sets it up, answers its calls back, and judges its answer. */
import { Flag } from '../../../core/benchmark/flags.ts';
import { type Attempt, failedResults } from '../../../core/benchmark/record.ts';
import { Tally } from '../../../core/cost/tally.ts';
import type { Pool } from '../../pool/pool.ts';
import type { CaseOutcome, KeyedCase } from '../../pool/tasks/benchmark.ts';
import { estimatedEnergy } from '../../runs/energy.ts';
import type { Watch } from '../../runs/guarded-case.ts';
import type { Conversation, Peers } from '../peers.ts';
import { startPython } from './process.ts';
import { type FromPython, type Solved, unpack } from './protocol.ts';

export interface Python {
  path: string;
  versions: Record<string, string>;
  functions: string[];
}

export async function runInPython(
  { pool, peers, python }: { pool: Pool; peers: Peers; python: Python },
  input: KeyedCase,
  { signal, onProgress }: Watch,
): Promise<CaseOutcome> {
  const began = performance.now();
  const { functions } = python;
  const posed = await pool.run('poseCase', { ...input, functions }, { signal, onProgress });
  if (!('request' in posed)) return posed;
  const { request, startingPoints } = posed;

  let setupTime = 0;
  const talk = async (bridge: Conversation<FromPython>): Promise<FromPython> => {
    onProgress({ stage: 'loading' });
    bridge.send(request);
    for (;;) {
      const message = await bridge.next();
      if (message.type === 'evaluate') {
        bridge.send(await pool.run('evaluateCase', { ...input, ...message }, { signal }));
      } else if (message.type === 'warmed-up') {
        setupTime = (performance.now() - began) / 1000;
        onProgress({ stage: 'warmed-up' });
      } else return message;
    }
  };
  const reply = await peers.converse(python.path, startPython(python.path), signal, talk);
  onProgress({ stage: 'solved' });
  if (reply.type !== 'solved') {
    const reason = `${input.column.software} raised ${reply.type === 'error' ? reply.message : reply.type}`;
    return { results: failedResults(input, Flag.exception, reason, startingPoints), startingPoints };
  }
  const attempt = { ...attemptOf(reply, input.options.watts), setupTime, timedWithCallbacks: !request.graph };
  return pool.run('judgeCase', { ...input, attempt }, { signal });
}

function attemptOf(solved: Solved, watts: number): Attempt {
  const { flag, message, iterations, evaluations, jacobianEvaluations, runtimes, samples } = solved;
  const tally = new Tally();
  const pairs = unpack(solved.history);
  for (let at = 0; at < pairs.length; at += 2) {
    tally.evaluations = pairs[at];
    tally.record(pairs[at + 1]);
  }
  return {
    ...{ flag, iterations, evaluations, jacobianEvaluations, runtimes },
    params: unpack(solved.params),
    stopReason: message || undefined,
    history: tally.history(),
    // Windows counts CPU time in steps of 16 ms, so a quick fit's can be 0.
    energy: estimatedEnergy(solved.cpuSeconds || runtimes[0], watts),
    energyEstimated: true,
    posterior: samples ? { samples: samples.map(unpack) } : undefined,
  };
}
