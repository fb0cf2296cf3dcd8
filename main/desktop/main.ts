/** The desktop app's entry. No top-level await: Electron is never ready while an ES module is still loading. */
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { app, dialog } from 'electron';
import { messageOf } from '../../core/errors.ts';
import { registerScheme } from './guards.ts';
import { Shell } from './shell.ts';

/** The files on a command line, which also holds Chromium's switches and, unpackaged, the app's own folder. */
function pathsAmong(argv: string[], folder: string): string[] {
  const paths = argv
    .slice(1)
    .filter((arg) => !arg.startsWith('-'))
    .map((arg) => resolve(folder, arg));
  return paths.filter((path) => path !== resolve(app.getAppPath()) && existsSync(path));
}

// A history of its own is an app of its own, with its own single instance.
if (process.env.FITBENCH_HOME) app.setPath('userData', join(resolve(process.env.FITBENCH_HOME), 'desktop'));

if (app.requestSingleInstanceLock()) {
  registerScheme();
  const shell = new Shell();
  shell.open(pathsAmong(process.argv, process.cwd()));
  app.on('second-instance', (_event, argv, folder) => shell.open(pathsAmong(argv, folder)));
  // macOS sends this before the app is ready when a file starts it.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    shell.open([path]);
  });
  app
    .whenReady()
    .then(() => shell.start())
    .catch((error: unknown) => {
      dialog.showErrorBox('Fitbench cannot start', messageOf(error));
      app.exit(1);
    });
} else {
  app.quit();
}
