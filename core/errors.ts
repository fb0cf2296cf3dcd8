/** Where in the user's input a fault lies. Lines and columns count from 1. */
export interface Place {
  file?: string;
  line?: number;
  column?: number;
}

/** A fault in what the user gave us. Its message is shown as it is, with no stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The message without its place. */
  readonly reason: string;
  readonly place: Place;

  constructor(reason: string, place: Place = {}) {
    const where = [place.file, place.line && `line ${place.line}`, place.column && `column ${place.column}`]
      .filter(Boolean)
      .join(', ');
    super(where ? `${where}: ${reason}` : reason);
    this.reason = reason;
    this.place = place;
  }

  /** The same fault, with the parts of its place that only the caller knows. */
  within(place: Place): InputError {
    return new InputError(this.reason, { ...place, ...this.place });
  }
}

/** Runs `read`, adding `place` to any InputError that it throws. */
export function located<T>(place: Place, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? error.within(place) : error;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
