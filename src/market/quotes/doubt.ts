/** An objection to a reading, with the other readings that might meet it. */
import { InputError } from '../../core/errors.js';
import type { QuoteOptions } from './types.js';

/** Another reading is always a set of flags, so what is advised is exactly what was tried. */
export interface Rival {
  /** A clause, such as "strikes are ln(K/F)". For a stand-in, how to ask for the true value. */
  readonly says: string;
  readonly flags: QuoteOptions;
  /** Only the user knows the value, so `flags` hold one that lets the rest be tested. */
  readonly isStandIn?: boolean;
}

export const rival = (says: string, flags: QuoteOptions): Rival => ({ says, flags });
export const standIn = (says: string, flags: QuoteOptions): Rival => ({
  says,
  flags,
  isStandIn: true,
});

export interface Doubt {
  /** A rival that meets an objection on the same topic has failed. */
  readonly topic: string;
  readonly cause: string;
  /** A stand-in comes last. */
  readonly rivals?: readonly Rival[];
  /**
   * What happens if no rival passes. `slight` is a warning, and so is `grave` unless there are
   * several. `fatal`, the default, is a refusal, and `blocking` one that no flag overrules.
   */
  readonly severity?: 'slight' | 'grave' | 'fatal' | 'blocking';
  /** The figures are odd but possible, so this never decides between rivals. */
  readonly isPossible?: boolean;
  /** Follows the cause in a warning. A refusal advises only the rivals that passed. */
  readonly advice?: string;
  /** Even a lone passing rival is only advised, as where two labelled facts conflict. */
  readonly ask?: boolean;
  /** The rivals are such long shots that they may need no further guess. */
  readonly longShots?: boolean;
  /** A user who gave one of these flags has decided, and gets a warning. */
  readonly settledBy?: readonly (keyof QuoteOptions)[];
}

/** A table that no flag makes readable. It ends in the plain refusal, with this as its cause. */
export class Unrecognised extends InputError {}

/** Four digits are enough for a message. */
export const brief = (value: number): number => Number(value.toPrecision(4));
export const asPercent = (value: number): string => `${Number((100 * value).toPrecision(3))}%`;

export const within = (ratio: number, factor: number): boolean =>
  ratio < factor && ratio > 1 / factor;
