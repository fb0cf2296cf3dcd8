/** The built shell and preload script, run from the layout of a desktop package against a stand-in for Electron. */
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire, registerHooks } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { decode, encode } from '../../core/encoding.ts';
import { projectRoot, scratchFolder } from '../support/cli.ts';
import { layOutDesktopPackage } from '../support/desktop-layout.ts';
import * as electron from '../support/fake-electron.ts';

const { seen } = electron;
const home = scratchFolder();
const commands: unknown[] = [];
let resources: string;
let schemesBeforeReady: unknown;

async function call(channel: string, input: object) {
  const bytes = await seen.exposed.fitbench.send(encode({ id: channel, channel, input }));
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  const reply = decode<{ ok: boolean; value: any }>(bytes);
  expect(reply).toMatchObject({ ok: true });
  return reply.value;
}
const menuItem = (menu: string, label: string) =>
  seen.menu
    .find((item) => item.label === menu)
    .submenu.find((item: { label: string }) => item.label === label);

beforeAll(async () => {
  resources = layOutDesktopPackage();
  process.env.FITBENCH_HOME = home;
  process.argv = ['fitbench', '--some-switch'];
  mkdirSync(join(home, 'desktop'));
  const url = import.meta.resolve('../support/fake-electron.ts');
  registerHooks({
    resolve: (name, context, next) =>
      name === 'electron' ? { url, shortCircuit: true } : next(name, context),
  });

  // If the module awaited readiness, this import would never end.
  const { main } = JSON.parse(readFileSync(join(resources, 'app.asar/package.json'), 'utf8'));
  await import(pathToFileURL(join(resources, 'app.asar', main)).href);
  schemesBeforeReady = structuredClone(electron.protocol.registerSchemesAsPrivileged.mock.calls);
  electron.app.emit('open-file', { preventDefault() {} }, '/data/early.json');
  electron.ready.resolve(undefined);
  await vi.waitUntil(() => seen.windows.length > 0, { timeout: 30_000 });

  // As in the sandbox: a plain script, with no Buffer or process, that may require only Electron.
  const require = (name: string) => (name === 'electron' ? electron : expect.unreachable(`requires ${name}`));
  runInNewContext(readFileSync(seen.windows[0].options.webPreferences.preload, 'utf8'), { require });
  seen.exposed.fitbench.onCommand((...received: unknown[]) => commands.push(...received));
});

describe('the package', () => {
  it("has a configuration that electron-builder's schema accepts, and the fuses off", async () => {
    const { validateConfiguration } = createRequire(import.meta.url)(
      'app-builder-lib/out/util/config/config.js',
    );
    const config = JSON.parse(readFileSync(join(projectRoot, 'electron-builder.json'), 'utf8'));
    await validateConfiguration(config, { isEnabled: false });
    await expect(validateConfiguration({ ...config, asarUnpak: [] }, { isEnabled: false })).rejects.toThrow(
      'asarUnpak',
    );
    expect(config.electronFuses).toMatchObject({
      runAsNode: false,
      enableNodeOptionsEnvironmentVariable: false,
    });
  });

  it('unpacks the workers, the native module and the sets, and leaves our own Node out', () => {
    const unpacked = join(resources, 'app.asar.unpacked');
    const needed = [
      'out/worker/worker.cjs',
      'node_modules/piscina/dist/worker.js',
      'resources/python/bridge.py',
      'resources/sets',
    ];
    expect(needed.filter((path) => !existsSync(join(unpacked, path)))).toEqual([]);
    expect(readdirSync(join(unpacked, 'node_modules/better-sqlite3/prebuilds'))).toContain('linux-x64.node');
    expect(readdirSync(join(resources, 'app.asar/node_modules'))).not.toContain('node');
  });

  it('runs the pool and the store from that layout, with progress in the task bar', async () => {
    const options = { minimizers: { fitbench: ['lm'] }, repeats: 1 };
    const { run } = await call('run:start', { sources: [{ path: 'nist-low' }], options });
    await call('run:wait', { runId: run.id });
    const { datasets } = await call('run:open', { runId: run.id });
    expect(datasets[0].results.map(({ flag }: { flag: number }) => flag)).toEqual(Array(16).fill(0));
    expect(existsSync(join(home, 'history.sqlite'))).toBe(true);
    expect(seen.windows[0].setProgressBar).toHaveBeenLastCalledWith(-1);
  });

  it('starts other processes as utility processes', async () => {
    await call('list:software', { only: ['gsl'] });
    expect(electron.utilityProcess.fork.mock.lastCall![0]).toBe(
      join(resources, 'app.asar.unpacked/out/worker/gsl.cjs'),
    );
  });
});

describe('the guards', () => {
  it('isolate and sandbox the page, and expose the API alone', () => {
    expect(seen.windows[0].options.webPreferences).toMatchObject({
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
    });
    expect(Object.keys(seen.exposed.fitbench)).toEqual([
      'send',
      'onNotice',
      'onCommand',
      'chooseFolder',
      'pathOf',
    ]);
  });

  it('serve the bundle and nothing else on a scheme registered before ready', async () => {
    expect(schemesBeforeReady).toEqual([
      [[{ scheme: 'app', privileges: { standard: true, secure: true, supportFetchAPI: true } }]],
    ]);
    const load = (url: string): Promise<Response> => seen.protocols.get('app')!({ url });
    const page = await load('app://fitbench/');
    expect(page.headers.get('content-security-policy')).toContain("script-src 'self';");
    const script = await load(new URL(/src="([^"]+)"/.exec(await page.text())![1], 'app://fitbench/').href);
    expect(script.headers.get('content-type')).toContain('text/javascript');
    for (const url of [
      'app://other/',
      'app://fitbench/assets/..%2F..%2Fmain%2Fdesktop.js',
      'app://fitbench/../main/desktop.js',
    ]) {
      expect((await load(url)).status).toBe(404);
    }
  });

  it.each([
    null,
    { url: 'app://other/' },
    { url: 'https://fitbench/' },
    { url: 'app://fitbench/', parent: {} },
  ])('refuse the sender %o on every channel', (senderFrame) => {
    expect(seen.ipc.size).toBe(3);
    for (const handler of seen.ipc.values()) expect(() => handler({ senderFrame })).toThrow('Unknown sender');
  });

  it('allow no navigation, new window or network request', () => {
    const { webContents } = seen.windows[0];
    const navigation = { preventDefault: vi.fn() };
    webContents.emit('will-navigate', navigation);
    expect(navigation.preventDefault).toHaveBeenCalled();
    expect(webContents.setWindowOpenHandler.mock.lastCall![0]()).toEqual({ action: 'deny' });
    const isCancelled = (url: string) => {
      const answer = vi.fn();
      electron.session.defaultSession.webRequest.onBeforeRequest.mock.lastCall![0]({ url }, answer);
      return answer.mock.lastCall![0].cancel;
    };
    expect(['https://example.org/', 'ws://127.0.0.1/', 'file:///etc/hosts'].map(isCancelled)).toEqual([
      true,
      true,
      true,
    ]);
    expect(['app://fitbench/', 'blob:app://fitbench/1'].map(isCancelled)).toEqual([false, false]);
  });
});

describe('the shell', () => {
  it('hands the page the files of the launch, of a second launch and of the Open dialog', async () => {
    electron.app.emit('second-instance', {}, ['fitbench', '--flag', 'package.json'], projectRoot);
    electron.dialog.showOpenDialog.mockResolvedValue({ filePaths: ['/data/R&D.json'] });
    await menuItem('&File', 'Open…').click();
    menuItem('&View', 'Merge').click();
    expect(commands).toEqual([
      ...['/data/early.json', join(projectRoot, 'package.json'), '/data/R&D.json'].map((path) => ({
        type: 'open',
        paths: [path],
      })),
      { type: 'show', view: 'merge' },
    ]);
    expect(seen.windows).toHaveLength(1);
    expect(menuItem('&File', 'Open Recent').submenu[0].label).toBe('/data/R&&D.json');
  });

  it('offers to save a download in the last folder', () => {
    const item = { getFilename: () => 'report.html', setSaveDialogOptions: vi.fn(), once: vi.fn() };
    electron.session.defaultSession.emit('will-download', {}, item);
    expect(item.setSaveDialogOptions).toHaveBeenCalledWith({ defaultPath: join('/data', 'report.html') });
  });

  it('remembers the window, and closes the workbench before it quits', async () => {
    seen.windows[0].emit('close');
    seen.windows[0].emit('closed');
    electron.app.emit('activate');
    expect(seen.windows[1].options).toMatchObject({ x: 10, y: 20, width: 1200, height: 750 });
    expect(seen.windows[1].maximize).toHaveBeenCalled();
    electron.app.emit('will-quit', { preventDefault() {} });
    await vi.waitFor(() => expect(electron.app.exit).toHaveBeenCalledWith(0), { timeout: 30_000 });
    expect(existsSync(join(home, 'history.sqlite-wal'))).toBe(false);
  });
});
