/** Child processes that stay alive between fits, and never outlive a cancel or the workbench. */

/** A child process as messages in and out, whatever carries them. */
export interface Peer {
  send(message: object): void;
  kill(): void;
}

export interface PeerEvents {
  message(message: unknown): void;
  /** The process has ended or never began; `cause` says how. */
  exit(cause: string): void;
}

export type StartPeer = (events: PeerEvents) => Peer;

/** One request to a peer and all that it says in reply. */
export interface Conversation<Incoming> {
  send(message: object): void;
  /** Rejects if the process dies first. */
  next(): Promise<Incoming>;
}

class Connection implements Conversation<unknown> {
  readonly exited: Promise<void>;
  readonly #peer: Peer;
  readonly #inbox: unknown[] = [];
  #wake = (): void => undefined;
  #death: Error | undefined;

  constructor(start: StartPeer) {
    const { promise, resolve } = Promise.withResolvers<undefined>();
    this.exited = promise;
    this.#peer = start({
      message: (message) => {
        this.#inbox.push(message);
        this.#wake();
      },
      exit: (cause) => {
        this.#death = new Error(cause);
        this.#wake();
        resolve(undefined);
      },
    });
  }

  get isAlive(): boolean {
    return !this.#death;
  }

  send(message: object): void {
    this.#peer.send(message);
  }

  async next(): Promise<unknown> {
    while (this.#inbox.length === 0) {
      if (this.#death) throw this.#death;
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
    return this.#inbox.shift();
  }

  kill(): Promise<void> {
    if (this.isAlive) this.#peer.kill();
    return this.exited;
  }
}

export class Peers {
  readonly #all = new Set<Connection>();
  readonly #idle = new Map<string, Connection[]>();

  /** Lends an idle process of this kind, or a new one. It is killed if `talk` fails or the signal aborts. */
  async converse<Incoming, T>(
    kind: string,
    start: StartPeer,
    signal: AbortSignal,
    talk: (conversation: Conversation<Incoming>) => Promise<T>,
  ): Promise<T> {
    signal.throwIfAborted();
    const idle = this.#idle.get(kind) ?? [];
    this.#idle.set(kind, idle);
    let taken = idle.pop();
    while (taken && !taken.isAlive) taken = idle.pop();
    const connection = taken ?? this.#start(start);
    const kill = (): void => void connection.kill();
    signal.addEventListener('abort', kill);
    try {
      const value = await talk(connection as Conversation<Incoming>);
      signal.throwIfAborted();
      idle.push(connection);
      return value;
    } catch (error) {
      await connection.kill();
      throw error;
    } finally {
      signal.removeEventListener('abort', kill);
    }
  }

  /** Ends the processes that no fit is using. */
  async releaseIdle(): Promise<void> {
    const idle = [...this.#idle.values()].flatMap((connections) => connections.splice(0));
    await Promise.all(idle.map((connection) => connection.kill()));
  }

  async close(): Promise<void> {
    await Promise.all([...this.#all].map((connection) => connection.kill()));
  }

  #start(start: StartPeer): Connection {
    const connection = new Connection(start);
    this.#all.add(connection);
    void connection.exited.then(() => this.#all.delete(connection));
    return connection;
  }
}
