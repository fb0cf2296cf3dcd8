import { type ChildProcess, fork } from 'node:child_process';
import type { Peer, PeerEvents } from './peers.ts';

/** Starts a script of ours in a Node process. The desktop app has its own way, since it may not fork. */
export type ForkNode = (script: string, events: PeerEvents) => Peer;

/** In a group of its own: Ctrl-C then reaches only us, and is no crash of the fit. */
export const OWN_GROUP = { detached: process.platform !== 'win32', windowsHide: true };

const LONGEST_CAUSE = 300;

/** Reports the child's end with its last words, and returns the function that kills it and its own children. */
export function supervise(child: ChildProcess, name: string, events: PeerEvents): () => void {
  let lastWords = '';
  child.stderr
    ?.setEncoding('utf8')
    .on('data', (text) => (lastWords = (lastWords + text).slice(-LONGEST_CAUSE)));
  child.on(
    'error',
    (error) => child.pid === undefined && events.exit(`${name} cannot start: ${error.message}.`),
  );
  child.on('exit', (code, signal) => {
    killGroup(child);
    const how = signal ?? `status ${code}`;
    events.exit(`${name} ended with ${how}. ${lastWords.trim().split('\n').pop()}`.trim());
  });
  return () => killGroup(child);
}

function killGroup(child: ChildProcess): void {
  try {
    if (OWN_GROUP.detached && child.pid) process.kill(-child.pid, 'SIGKILL');
    else child.kill('SIGKILL');
  } catch {
    // The group is gone already.
  }
}

export const forkNode: ForkNode = (script, events) => {
  const stdio = ['ignore', 'ignore', 'pipe', 'ipc'] as const;
  const child = fork(script, { ...OWN_GROUP, stdio: [...stdio], execArgv: [], serialization: 'advanced' });
  child.on('message', events.message);
  return { send: (message) => child.send(message), kill: supervise(child, 'The child process', events) };
};
