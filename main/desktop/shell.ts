/** Joins the workbench to Electron's window, menu and dialogs. */
import { dirname, join } from 'node:path';
import { app, type BrowserWindow, dialog, type DownloadItem, session } from 'electron';
import { pageServer } from '../page.ts';
import type { DesktopCommand, WorkbenchEvent } from '../workbench/api.ts';
import { Session } from '../workbench/session.ts';
import { Workbench } from '../workbench/workbench.ts';
import { guardSession, handleFromPage, PAGE_URL } from './guards.ts';
import { recall, remember, rememberFiles } from './memory.ts';
import { installMenu, type MenuActions } from './menu.ts';
import { forkUtility } from './utility.ts';
import { createWindow } from './window.ts';

export class Shell implements MenuActions {
  #started = false;
  #window: BrowserWindow | undefined;
  /** Commands wait here until the page is listening. */
  #waiting: DesktopCommand[] | undefined = [];

  /** Call when the app is ready. */
  async start(page = pageServer()): Promise<void> {
    const workbench = new Workbench({ fork: forkUtility });
    const api = new Session(workbench, (notice) => this.#window?.webContents.send('notice', notice));
    workbench.subscribe((event) => this.#showProgress(event));

    await workbench.call('app:load-plugins', {});

    guardSession(page);
    handleFromPage('workbench', (request) => api.handle(request));
    handleFromPage('choose-folder', async () => (await this.#choose('openDirectory'))[0]);
    handleFromPage('listening', () => {
      const waiting = this.#waiting ?? [];
      this.#waiting = undefined;
      for (const command of waiting) this.#command(command);
    });
    session.defaultSession.on('will-download', (_event, item) => offerSaveDialog(item));

    app.on('activate', () => void this.#raise());
    app.on('window-all-closed', () => process.platform !== 'darwin' && app.quit());
    app.once('will-quit', (event) => {
      event.preventDefault();
      void workbench.close().finally(() => app.exit(0));
    });
    this.#started = true;
    installMenu(this);
    await this.#raise();
  }

  /** Brings the window forward, with these files if there are any. It may be called before `start`. */
  open(paths: string[]): void {
    if (paths.length > 0) this.#command({ type: 'open', paths });
    void this.#raise();
  }

  show(view: string): void {
    this.#command({ type: 'show', view });
    void this.#raise();
  }

  async chooseAndOpen(kind: 'openFile' | 'openDirectory'): Promise<void> {
    this.open(await this.#choose(kind));
  }

  async #raise(): Promise<void> {
    if (!this.#started) return;
    if (this.#window) {
      if (this.#window.isMinimized()) this.#window.restore();
      return this.#window.focus();
    }
    this.#window = createWindow();
    this.#window.on('closed', () => {
      this.#window = undefined;
      this.#waiting = [];
    });
    await this.#window.loadURL(PAGE_URL);
  }

  #command(command: DesktopCommand): void {
    if (this.#waiting) return void this.#waiting.push(command);
    this.#window?.webContents.send('command', command);
    if (command.type !== 'open') return;
    rememberFiles(command.paths);
    installMenu(this);
  }

  async #choose(kind: 'openFile' | 'openDirectory'): Promise<string[]> {
    const options = {
      defaultPath: recall().lastFolder,
      properties: kind === 'openFile' ? [kind, 'multiSelections' as const] : [kind],
    };
    const shown = this.#window
      ? dialog.showOpenDialog(this.#window, options)
      : dialog.showOpenDialog(options);
    const { filePaths } = await shown;
    if (filePaths.length > 0) remember({ lastFolder: dirname(filePaths[0]) });
    return filePaths;
  }

  #showProgress(event: WorkbenchEvent): void {
    if (event.type !== 'run-progress') return;
    // A negative value takes the bar off the task bar.
    this.#window?.setProgressBar(event.status === 'running' ? event.done / event.total : -1);
  }
}

/** The page saves files as downloads, for which Electron shows the system's save dialog. */
function offerSaveDialog(item: DownloadItem): void {
  const folder = recall().lastFolder ?? app.getPath('documents');
  item.setSaveDialogOptions({ defaultPath: join(folder, item.getFilename()) });
  item.once('done', (_event, state) => {
    if (state === 'completed') remember({ lastFolder: dirname(item.getSavePath()) });
    if (state !== 'interrupted') return;
    dialog.showErrorBox(
      'The file was not saved',
      `${item.getSavePath()}: the disk may be full or read-only.`,
    );
  });
}
