const MOST_KEPT = 200;

/** A value that is replaced, never changed, with undo and redo. */
export class UndoStack<Value> {
  #past = $state.raw<Value[]>([]);
  #future = $state.raw<Value[]>([]);
  #value: Value;
  #field: string | undefined;

  constructor(value: Value) {
    this.#value = $state.raw(value);
  }

  get value(): Value {
    return this.#value;
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Typing on in the same `field` makes no new step. */
  set(value: Value, field?: string): void {
    if (field === undefined || field !== this.#field)
      this.#past = [...this.#past, this.#value].slice(-MOST_KEPT);
    [this.#value, this.#future, this.#field] = [value, [], field];
  }

  /** Ends the present step, so that more typing in its field is undone apart. */
  endStep(): void {
    this.#field = undefined;
  }

  reset(value: Value): void {
    [this.#value, this.#past, this.#future, this.#field] = [value, [], [], undefined];
  }

  /** Ctrl+Z, Ctrl+Shift+Z and Ctrl+Y, or the same with ⌘. */
  obeyShortcut(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
    event.preventDefault();
    if (key === 'y' || event.shiftKey) this.redo();
    else this.undo();
  }

  undo = (): void => {
    if (!this.canUndo) return;
    this.#future = [this.#value, ...this.#future];
    [this.#value, this.#past, this.#field] = [
      this.#past[this.#past.length - 1],
      this.#past.slice(0, -1),
      undefined,
    ];
  };

  redo = (): void => {
    if (!this.canRedo) return;
    this.#past = [...this.#past, this.#value];
    [this.#value, this.#future, this.#field] = [this.#future[0], this.#future.slice(1), undefined];
  };
}
