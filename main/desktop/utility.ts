import { utilityProcess } from 'electron';
import type { ForkNode } from '../external/child.ts';

/** With the runAsNode fuse off, child_process.fork would start a second Fitbench. */
export const forkUtility: ForkNode = (script, events) => {
  const child = utilityProcess.fork(script, [], { stdio: 'ignore', serviceName: 'Fitbench solver' });
  child.on('message', events.message);
  child.on('exit', (code) => events.exit(`The child process ended with status ${code}.`));
  return {
    send: (message) => child.postMessage(message),
    // Until it has spawned, there is nothing to kill.
    kill: () => void (child.kill() || child.once('spawn', () => child.kill())),
  };
};
