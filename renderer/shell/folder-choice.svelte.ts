import { desktop } from '../workbench/transport.ts';

/** Set while the browser host's own dialog is open. */
export const folderChoice = $state<{ answer?: (path: string | undefined) => void }>({});

/** A folder on the workbench's machine, or undefined if the user cancels. */
export async function chooseFolder(): Promise<string | undefined> {
  if (desktop) return desktop.chooseFolder();
  const path = await new Promise<string | undefined>((resolve) => (folderChoice.answer = resolve));
  folderChoice.answer = undefined;
  return path;
}
