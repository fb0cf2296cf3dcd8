/** The page comes from our bundle, stays there, reaches no network, and is the only sender that IPC answers. */
import { ipcMain, type IpcMainInvokeEvent, protocol, session, type WebContents } from 'electron';
import type { PageServer } from '../page.ts';

export const PAGE_URL = 'app://fitbench/';

/** Node gives every app:// URL the origin "null", so protocol and host are compared. */
function isOurs(url: string | undefined): boolean {
  const parsed = URL.parse(url ?? '');
  return parsed?.protocol === 'app:' && parsed.host === 'fitbench';
}

/** Must be called once, before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'app', privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

export function guardSession(page: PageServer): void {
  protocol.handle('app', ({ url }) =>
    isOurs(url) ? page(new URL(url).pathname) : new Response(null, { status: 404 }),
  );
  const { defaultSession } = session;
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !isOurs(url) && !/^(blob|data|devtools):/.test(url) }),
  );
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(permission === 'clipboard-sanitized-write'),
  );
  // The spell checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
}

export function guardContents(contents: WebContents): void {
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
}

export function handleFromPage(channel: string, handle: (argument: unknown) => unknown): void {
  ipcMain.handle(channel, ({ senderFrame }: IpcMainInvokeEvent, argument: unknown) => {
    // Before any await: the frame turns null once it has navigated or closed.
    if (!senderFrame || senderFrame.parent || !isOurs(senderFrame.url)) throw new Error('Unknown sender.');
    return handle(argument);
  });
}
