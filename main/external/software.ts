/** Which packages this machine has, and where each case runs. */
import { join } from 'node:path';
import { OUR_SOFTWARE, PLUGIN_SOFTWARE } from '../../core/benchmark/options.ts';
import { ownSoftware, type SoftwareInfo } from '../../core/benchmark/software.ts';
import { VERSION } from '../environment.ts';
import { builtPath, packageRoot, runsFromSource } from '../paths.ts';
import { loadedPlugins } from '../plugins.ts';
import type { Pool } from '../pool/pool.ts';
import type { CaseOutcome, KeyedCase } from '../pool/tasks/benchmark.ts';
import type { Watch } from '../runs/guarded-case.ts';
import type { ForkNode } from './child.ts';
import type { FromGsl, ToGsl } from './gsl/host.ts';
import { packages, WITHOUT_ADAPTER } from './packages/index.ts';
import type { Package } from './packages/package.ts';
import { type Conversation, Peers } from './peers.ts';
import { pythonCandidates } from './python/find.ts';
import { startPython } from './python/process.ts';
import type { FromPython } from './python/protocol.ts';
import { type Python, runInPython } from './python/run-case.ts';

/** Importing SciPy from a cold network disk can take this long. */
const PROBE_LIMIT_MS = 120_000;

interface Installation {
  versions: Record<string, string>;
  python?: Python;
}

export class Software {
  readonly #pool: Pool;
  readonly #forkNode: ForkNode;
  readonly #pythonSetting: () => string | undefined;
  readonly #peers = new Peers();
  readonly #installations = new Map<string, Promise<Installation | undefined>>();
  /** Probes go one at a time, so that they share one process per Python. */
  #lastProbe: Promise<unknown> = Promise.resolve();
  #pythons: Promise<string[]> | undefined;
  /** The Pythons that have answered a probe. */
  readonly #answering = new Set<string>();
  readonly #closing = new AbortController();

  constructor(pool: Pool, forkNode: ForkNode, pythonSetting: () => string | undefined) {
    this.#pool = pool;
    this.#forkNode = forkNode;
    this.#pythonSetting = pythonSetting;
  }

  /** Every known package. Looking for one takes time, so those not in `wanted` are listed as unavailable. */
  async list(wanted?: readonly string[]): Promise<SoftwareInfo[]> {
    const peers = packages.all().map(async (item): Promise<SoftwareInfo> => {
      const { id, label, install, nearest } = item;
      const known = { id, label, minimizers: [...item.minimizers], available: false, versions: {} };
      if (wanted && !wanted.includes(id)) return known;
      const found = await this.#find(item);
      if (found) return { ...known, available: true, versions: found.versions };
      const named = item.modules && (this.#pythonSetting() || process.env.FITBENCH_PYTHON);
      const cause =
        named && !this.#answering.has(named)
          ? `cannot run, because there is no working Python at ${named}. Correct it in Settings or FITBENCH_PYTHON.`
          : `is not installed${named ? ` for the Python at ${named}` : ''}. ${install}`;
      return { ...known, problem: `${id} ${cause} ${offer(nearest)}` };
    });
    const unsupported = Object.entries(WITHOUT_ADAPTER).map(([id, nearest]) => ({
      ...{ id, label: id, available: false, versions: {}, minimizers: [] },
      problem: `Fitbench has no adapter for ${id}. ${offer(nearest)}`,
    }));
    return [...ownSoftware(VERSION), ...(await Promise.all(peers)), ...unsupported];
  }

  /** Makes the next `list` look again. */
  forget(): void {
    this.#installations.clear();
    this.#pythons = undefined;
  }

  async runCase(input: KeyedCase, watch: Watch): Promise<CaseOutcome> {
    const { software } = input.column;
    if (software === OUR_SOFTWARE || software === PLUGIN_SOFTWARE)
      return this.#pool.run('runCase', input, watch);
    const found = await this.#find(packages.get(software));
    if (!found) throw new Error(`${software} is no longer installed.`);
    if (found.python)
      return runInPython({ pool: this.#pool, peers: this.#peers, python: found.python }, input, watch);
    const reply = await this.#askGsl({ type: 'solve', input, plugins: loadedPlugins() }, watch);
    if (reply.type === 'solved') return reply.outcome;
    throw new Error(reply.type === 'error' ? reply.message : reply.type);
  }

  releaseIdle(): Promise<void> {
    return this.#peers.releaseIdle();
  }

  close(): Promise<void> {
    this.#closing.abort();
    return this.#peers.close();
  }

  #find({ id, modules }: Package): Promise<Installation | undefined> {
    let found = this.#installations.get(id);
    if (!found) {
      found = this.#lastProbe.then(() =>
        modules ? this.#findPython(['numpy', ...modules]) : this.#findGsl(),
      );
      this.#lastProbe = found.catch(() => undefined);
      this.#installations.set(id, found);
    }
    return found;
  }

  #probeSignal(): AbortSignal {
    return AbortSignal.any([this.#closing.signal, AbortSignal.timeout(PROBE_LIMIT_MS)]);
  }

  async #findPython(modules: string[]): Promise<Installation | undefined> {
    for (const path of await (this.#pythons ??= this.#rankPythons())) {
      const reply = await this.#askPython(path, { type: 'probe', modules });
      if (reply) this.#answering.add(path);
      if (reply?.type !== 'probed' || !modules.every((name) => name in reply.versions)) continue;
      return { versions: reply.versions, python: { path, ...reply } };
    }
    return undefined;
  }

  /** The Python with the most packages goes first, so that they are compared on one NumPy where that can be. */
  async #rankPythons(): Promise<string[]> {
    const { chosen, others } = pythonCandidates(this.#pythonSetting());
    const modules = [...new Set(packages.all().flatMap((item) => item.modules ?? []))];
    const counted = await Promise.all(
      others.map(async (path) => {
        const reply = await this.#askPython(path, { type: 'count', modules });
        return { path, count: reply?.type === 'counted' ? reply.count : 0 };
      }),
    );
    const ranked = counted.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count);
    return [...chosen, ...ranked.map(({ path }) => path)];
  }

  /** Undefined if that Python does not start or answer. */
  #askPython(path: string, request: object): Promise<FromPython | undefined> {
    const talk = (bridge: Conversation<FromPython>): Promise<FromPython> => {
      bridge.send(request);
      return bridge.next();
    };
    return this.#peers.converse(path, startPython(path), this.#probeSignal(), talk).catch(() => undefined);
  }

  async #findGsl(): Promise<Installation | undefined> {
    const watch = { signal: this.#probeSignal(), onProgress: () => undefined };
    const reply = await this.#askGsl({ type: 'probe' }, watch).catch(() => undefined);
    return reply?.type === 'probed' ? { versions: { gsl: reply.version } } : undefined;
  }

  #askGsl(request: ToGsl, { signal, onProgress }: Watch): Promise<FromGsl> {
    const script = runsFromSource
      ? join(packageRoot, 'main/external/gsl/host.ts')
      : builtPath('worker/gsl.cjs');
    const talk = async (host: Conversation<FromGsl>): Promise<FromGsl> => {
      onProgress({ stage: 'loading' });
      host.send(request);
      for (;;) {
        const message = await host.next();
        if (message.type !== 'progress') return message;
        onProgress(message.progress);
      }
    };
    return this.#peers.converse('gsl', (events) => this.#forkNode(script, events), signal, talk);
  }
}

function offer(nearest: string): string {
  return `Our nearest minimizer is ${nearest}.`;
}
