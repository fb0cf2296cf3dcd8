/** Up and Down move through a list's rows, and Left and Right close and open the set of a row. */
export function arrowKeys(list: HTMLElement): () => void {
  function onKey(event: KeyboardEvent): void {
    const rows = [...list.querySelectorAll<HTMLElement>('[data-row]')];
    const at = rows.indexOf(event.target as HTMLElement);
    if (at < 0) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const wanted = { ArrowRight: 'false', ArrowLeft: 'true' }[event.key];
    const set = rows[at].closest('[data-set]');
    if (step) rows[at + step]?.focus();
    else if (wanted) {
      set?.querySelector<HTMLElement>('[data-row]')?.focus();
      set?.querySelector<HTMLElement>(`[aria-expanded="${wanted}"]`)?.click();
    } else return;
    event.preventDefault();
  }
  list.addEventListener('keydown', onKey);
  return () => list.removeEventListener('keydown', onKey);
}
