/** Exposes the workbench API to the page, and nothing more. It is sandboxed: it may import only Electron. */
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge } from '../main/workbench/api.ts';

const bridge: DesktopBridge = {
  send: (request) => ipcRenderer.invoke('workbench', request),
  // The event is held back, since it would hand the page the whole of ipcRenderer.
  onNotice: (listener) => void ipcRenderer.on('notice', (_event, notice) => listener(notice)),
  onCommand(listener) {
    ipcRenderer.on('command', (_event, command) => listener(command));
    void ipcRenderer.invoke('listening');
  },
  chooseFolder: () => ipcRenderer.invoke('choose-folder'),
  pathOf: (file) => webUtils.getPathForFile(file),
};

contextBridge.exposeInMainWorld('fitbench', bridge);
