/** An objection to a reading, with the other readings that might meet it. */
import { InputError } from '../../core/errors.js';
import type { QuoteOptions } from './types.js';

/** Another reading is always a set of flags, so what is advised is exactly what was tried. */
export interface Rival {
  /** A clause, such as "strikes are ln(K/F)". */
  readonly says: string;
  readonly flags: QuoteOptions;
}

export interface Doubt {
  /** A rival that meets an objection on the same topic has failed. */
  readonly topic: string;
  readonly cause: string;
  readonly rivals?: readonly Rival[];
  /** What to do if no rival passes. */
  readonly advice?: string;
  /** Two labelled facts conflict, so even a lone passing rival is only advised. */
  readonly ask?: boolean;
  /** If no rival passes, the reading stands, with a warning. */
  readonly tolerable?: boolean;
  /** A user who gave one of these flags has decided, and gets a warning. */
  readonly settledBy?: readonly (keyof QuoteOptions)[];
}

function shellWord(text: string): string {
  if (/^[\p{L}\p{N}_./:+%-]+$/u.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

/** As they would be typed. */
export function flagText(flags: QuoteOptions): string {
  const { column = [], ...others } = flags;
  const plain = Object.entries(others).map(([key, value]) => {
    const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    return value === true ? flag : `${flag} ${shellWord(String(value))}`;
  });
  const columns = column.map((entry) => `--column ${entry.replace(/(?<==).*/s, shellWord)}`);
  return [...plain, ...columns].join(' ');
}

export function adviseRivals(rivals: readonly Rival[]): string {
  return `pass ${rivals.map(({ says, flags }) => `${flagText(flags)} if ${says}`).join(', or ')}`;
}

export function doubtText({ cause, advice, rivals = [] }: Doubt): string {
  return [cause, advice ?? (rivals.length > 0 && adviseRivals(rivals))].filter(Boolean).join('; ');
}

/** Ends a reading. `settleReading` then tries the rivals. */
export class Doubted extends InputError {
  constructor(
    readonly doubt: Doubt,
    /** The reading could go on in spite of it, under `--accept-doubts`. */
    readonly waivable = false,
  ) {
    super(doubtText(doubt));
  }
}

/** Four digits are enough for a message. */
export const brief = (value: number): number => Number(value.toPrecision(4));
export const asPercent = (value: number): string => `${Number((100 * value).toPrecision(3))}%`;

export const within = (ratio: number, factor: number): boolean =>
  ratio < factor && ratio > 1 / factor;
