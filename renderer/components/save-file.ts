/** Hands a file to the user: a download in a browser, a save dialog in the desktop app. */
export function saveFile(name: string, data: string | Uint8Array | Blob): void {
  const url = URL.createObjectURL(data instanceof Blob ? data : new Blob([data as BlobPart]));
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  // The download reads the URL some time after the click.
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
