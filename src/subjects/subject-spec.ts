/** The user's code that stands in for a method. */
export interface SubjectSpec {
  /** The id of the method it is held to. */
  readonly as: string;
  readonly kind: 'module' | 'command';
  /** The module's path, or the shell command. */
  readonly source: string;
}

/** Seconds allowed to one answer, start-up included. */
export const DEFAULT_TIME_LIMIT = 10;
