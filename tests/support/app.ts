/** Playwright's `test`, with an `app` fixture: the built workbench on an empty history, in either host. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import {
  _electron,
  test as base,
  type Browser,
  type ElectronApplication,
  expect,
  type Page,
} from '@playwright/test';
import { findElectron, hasDisplay } from '../../main/launch/electron.js';
import { projectRoot, scratchFolder, startServer } from './cli.ts';

export { expect };

export const BROWSER_ARGS = ['--disable-gpu', '--disable-quic', '--disable-background-networking'];
const VIEWPORT = { width: 1280, height: 800 };

export class App {
  /** The working folder. `fitbench(args, { folder })` shares this app's history. */
  readonly folder = scratchFolder();
  /** Console errors, uncaught errors and requests to other hosts. A test fails unless it ends with none. */
  readonly faults: string[] = [];
  /** A new one after each restart. */
  page!: Page;
  electron?: ElectronApplication;
  readonly #browser?: Browser;
  #stop = async () => {};

  constructor(browser?: Browser) {
    this.#browser = browser;
  }

  async start() {
    const origin = this.#browser ? await this.#startInBrowser(this.#browser) : await this.#startInElectron();
    const { page } = this;
    page.on('console', (message) => message.type() === 'error' && this.faults.push(message.text()));
    page.on('pageerror', (error) => this.faults.push(error.stack ?? error.message));
    page.on('request', (request) => {
      if (!/^(blob|data):/.test(request.url()) && !request.url().startsWith(origin))
        this.faults.push(request.url());
    });
    if (this.#browser) await page.goto(this.#url);
    await page.getByRole('heading', { level: 1 }).waitFor();
  }

  stop() {
    return this.#stop();
  }

  async restart() {
    await this.stop();
    await this.start();
  }

  async show(view: 'Datasets' | 'Run' | 'Results' | 'Fit' | 'Merge' | 'History') {
    await this.page.getByRole('navigation', { name: 'Views' }).getByRole('link', { name: view }).click();
    await this.page.getByRole('heading', { level: 1, name: view }).waitFor();
  }

  /** Answers the file dialog that `action` opens. */
  async chooseFiles(action: () => Promise<unknown>, paths: string[]) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), action()]);
    await chooser.setFiles(paths);
  }

  /** Answers the folder dialog that `action` opens. */
  async chooseFolder(action: () => Promise<unknown>, path: string) {
    await this.electron?.evaluate(({ dialog }, chosen) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [chosen] });
    }, path);
    await action();
    if (this.electron) return;
    const dialog = this.page.getByRole('dialog', { name: 'Choose a folder' });
    await dialog.getByRole('button', { name: 'Up', exact: true }).waitFor();
    await dialog.getByRole('textbox', { name: 'Folder' }).fill(path);
    await dialog.getByRole('button', { name: 'Choose', exact: true }).click();
  }

  /** Drops files on the window. */
  async drop(paths: string[]) {
    const files = paths.map((path) => ({
      name: path.replace(/^.*[\\/]/, ''),
      data: readFileSync(path, 'base64'),
    }));
    await this.page.evaluate((dropped) => {
      const dataTransfer = new DataTransfer();
      for (const { name, data } of dropped) {
        dataTransfer.items.add(new File([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], name));
      }
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    }, files);
  }

  /** The path of the file that `action` saves. */
  async savedFile(action: () => Promise<unknown>) {
    const folder = scratchFolder();
    if (!this.electron) {
      const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
      const path = join(folder, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    }
    const saved = this.electron.evaluate(
      ({ session }, into) =>
        new Promise<string>((resolve) =>
          session.defaultSession.once('will-download', (_event, item) => {
            item.setSavePath(`${into}/${item.getFilename()}`);
            item.once('done', () => resolve(item.getSavePath()));
          }),
        ),
      folder,
    );
    await action();
    const path = await saved;
    expect(existsSync(path)).toBe(true);
    return path;
  }

  async expectAccessible() {
    const { violations } = await new AxeBuilder({ page: this.page }).setLegacyMode().analyze();
    const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
    expect(found).toEqual([]);
  }

  #url = '';

  async #startInBrowser(browser: Browser) {
    const server = await startServer({ folder: this.folder });
    const context = await browser.newContext({ viewport: VIEWPORT });
    this.page = await context.newPage();
    this.#url = server.url;
    this.#stop = async () => {
      await context.close();
      await server.stop();
    };
    return new URL(server.url).origin;
  }

  async #startInElectron() {
    const electron = (this.electron = await _electron.launch({
      executablePath: findElectron(projectRoot),
      args: [projectRoot],
      env: { ...process.env, FITBENCH_HOME: join(this.folder, 'home') },
    }));
    this.page = await electron.firstWindow();
    await this.page.setViewportSize(VIEWPORT);
    this.#stop = () => electron.close();
    return 'app://fitbench';
  }
}

export const test = base.extend<{ app: App; host: 'browser' | 'electron' }>({
  launchOptions: [{ executablePath: process.env.FITBENCH_BROWSER, args: BROWSER_ARGS }, { scope: 'worker' }],
  host: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use, { project }) => {
      const canRun = project.name === 'browser' || (findElectron(projectRoot) && hasDisplay());
      base.skip(!canRun, 'The Electron runtime, or a display for it, is absent.');
      await use(project.name as 'browser' | 'electron');
    },
    { auto: true },
  ],
  async app({ browser, host }, use) {
    const app = new App(host === 'browser' ? browser : undefined);
    await app.start();
    await use(app);
    const faults = [...app.faults];
    await app.stop();
    expect(faults).toEqual([]);
  },
});
