/**
 * A stand-in for the parts of Electron that the shell calls, written from Electron's documentation.
 * It shows that the shell is wired as we intend. It cannot show that Electron behaves as documented.
 */
import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

/* eslint-disable @typescript-eslint/no-explicit-any -- the shell's own calls are typed against the real Electron. */
type Handler = (...args: any[]) => any;

export const seen = {
  windows: [] as BrowserWindow[],
  ipc: new Map<string, Handler>(),
  protocols: new Map<string, Handler>(),
  paths: new Map<string, string>(),
  menu: [] as any[],
  exposed: {} as Record<string, any>,
};

export const ready = Promise.withResolvers<undefined>();

export const app = Object.assign(new EventEmitter(), {
  setPath: (name: string, path: string) => seen.paths.set(name, path),
  getPath: (name: string) => seen.paths.get(name) ?? '/documents',
  getAppPath: () => '/app',
  requestSingleInstanceLock: () => true,
  whenReady: () => ready.promise,
  addRecentDocument: vi.fn(),
  quit: vi.fn(),
  exit: vi.fn(),
});

export class BrowserWindow extends EventEmitter {
  readonly options: any;
  readonly webContents = Object.assign(new EventEmitter(), {
    send: (channel: string, value: unknown) =>
      ipcRenderer.emit(channel, { sender: 'secret' }, structuredClone(value)),
    setWindowOpenHandler: vi.fn(),
  });
  readonly loadURL = vi.fn(async () => {});
  readonly setProgressBar = vi.fn();
  readonly focus = vi.fn();
  readonly maximize = vi.fn();
  readonly isMinimized = () => false;
  readonly isMaximized = () => true;
  readonly getNormalBounds = () => ({ x: 10, y: 20, width: 1200, height: 750 });

  constructor(options: unknown) {
    super();
    this.options = options;
    seen.windows.push(this);
  }
}

export const protocol = {
  registerSchemesAsPrivileged: vi.fn(),
  handle: (scheme: string, handler: Handler) => seen.protocols.set(scheme, handler),
};
export const session = {
  defaultSession: Object.assign(new EventEmitter(), {
    webRequest: { onBeforeRequest: vi.fn() },
    setPermissionRequestHandler: vi.fn(),
    setSpellCheckerEnabled: vi.fn(),
    setSpellCheckerLanguages: vi.fn(),
  }),
};
export const ipcMain = { handle: (channel: string, handler: Handler) => seen.ipc.set(channel, handler) };
export const ipcRenderer = Object.assign(new EventEmitter(), {
  invoke: async (channel: string, value?: unknown) =>
    seen.ipc.get(channel)!(
      { senderFrame: { url: 'app://fitbench/#run', parent: null } },
      structuredClone(value),
    ),
});
export const contextBridge = {
  exposeInMainWorld: (name: string, api: unknown) => (seen.exposed[name] = api),
};
export const webUtils = { getPathForFile: () => '' };
export const dialog = { showOpenDialog: vi.fn(), showErrorBox: vi.fn() };
export const Menu = {
  buildFromTemplate: (template: unknown) => template,
  setApplicationMenu: (menu: any[]) => (seen.menu = menu),
};
export const nativeTheme = { shouldUseDarkColors: false };
export const screen = { getAllDisplays: () => [{ workArea: { x: 0, y: 0, width: 1920, height: 1080 } }] };
export const utilityProcess = {
  fork: vi.fn((script: string) => {
    const child = fork(script, { execArgv: [], serialization: 'advanced' });
    return Object.assign(child, { postMessage: (message: object) => child.send(message) });
  }),
};
