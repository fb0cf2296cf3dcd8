/** What crosses between a window and the workbench, in either host. */
import type { Failure } from '../failure.ts';
import type { RunProgress } from '../runs/runner.ts';

export interface Progress {
  /** From 0 to 1, where it can be known. */
  fraction?: number;
  message?: string;
}

export type WorkbenchEvent =
  | ({ type: 'run-progress' } & RunProgress)
  /** A run, fit or comparison was added, changed or removed. */
  | { type: 'history-changed' }
  /** A setting has changed what `list:software` and the other lists hold. */
  | { type: 'software-changed' }
  | { type: 'warning'; message: string };

export type Request = { id: string; channel: string; input: unknown } | { cancel: string };
export type Reply = { ok: true; value: unknown } | { ok: false; failure: Failure };
export type Notice = WorkbenchEvent | { type: 'call-progress'; id: string; progress: Progress };

/** What the desktop's menus ask of the window. */
export type DesktopCommand = { type: 'show'; view: string } | { type: 'open'; paths: string[] };

/** All that the preload script exposes. Requests, replies and notices are in CBOR. */
export interface DesktopBridge {
  send(request: Uint8Array): Promise<Uint8Array>;
  onNotice(listener: (notice: Uint8Array) => void): void;
  onCommand(listener: (command: DesktopCommand) => void): void;
  chooseFolder(): Promise<string | undefined>;
  /** Empty for a file that is not on disk. */
  pathOf(file: File): string;
}
