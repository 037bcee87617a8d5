export type PaperId = string;

export interface Paper {
  readonly id: PaperId;
  readonly shortName: string;
  readonly authors: string;
  readonly title: string;
  readonly year: number;
  /** Known from other sources, its text unread: what we check is then our statement, not its own. */
  readonly secondHand?: boolean;
}
