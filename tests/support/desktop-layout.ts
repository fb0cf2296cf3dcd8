import { execFileSync } from 'node:child_process';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extractAll } from '@electron/asar';
import { projectRoot, scratchFolder } from './cli.ts';

/**
 * Has electron-builder pack the app round an empty file in place of the runtime, and gives the resources folder.
 * Only Electron can read an archive, so app.asar is made a folder of what Electron would see in it.
 */
export function layOutDesktopPackage() {
  const folder = scratchFolder();
  const runtime = join(folder, 'runtime');
  mkdirSync(join(runtime, 'resources'), { recursive: true });
  writeFileSync(join(runtime, 'electron'), '');
  const config = { electronDist: runtime, electronFuses: null, directories: { output: folder } };
  const script = `
    const { Arch, build, Platform } = require('electron-builder');
    build({ targets: Platform.LINUX.createTarget('dir', Arch.x64), publish: 'never', config: JSON.parse(process.argv[1]) });`;
  execFileSync(process.execPath, ['--input-type=commonjs', '-e', script, JSON.stringify(config)], {
    cwd: projectRoot,
  });

  const resources = join(folder, 'linux-unpacked', 'resources');
  const archive = join(resources, 'app.asar');
  extractAll(archive, join(folder, 'extracted'));
  renameSync(archive, join(folder, 'app.asar'));
  renameSync(join(folder, 'extracted'), archive);
  return resources;
}
