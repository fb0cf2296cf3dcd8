/** What the Datasets view shows: a set, or one file of it. */
export interface Selection {
  /** The set's key. */
  set: string;
  file?: string;
}
