/** What a column holds, as far as its header tells. */
import { MAX_LABEL_LENGTH } from '../../table/limits.js';
import { parseOptionType, wordsOf, type OptionType } from '../../table/words.js';
import { MEANINGS, SIDED, VOCABULARY, type Meaning } from './vocabulary.js';

export interface HeaderSense {
  readonly meaning: Meaning;
  /** Lower is better. */
  readonly rank: number;
  readonly side?: OptionType;
}

const PATTERNS = MEANINGS.flatMap((meaning) =>
  VOCABULARY[meaning].map((source, rank) => ({
    meaning,
    rank,
    pattern: new RegExp(`^(?:${source})$`),
  })),
);

/** Words that qualify a header without changing what the column holds. */
const FILLER =
  'best|price|prc|px|option|opt|contract|quote|eod|\\d{4}|00|usd|eur|pct|percent|bps?|in|prix|precio|de';
const FILLER_WORD = new RegExp(`^(?:${FILLER})$`);
/** The plural's s must not be left, to pass for the spot. */
const FILLER_AT_ENDS = /^(?:best|option|contract)(?!s?$)|(?<=.)(?:price|px)$/g;

/** These may change the meaning, so a header that needs them dropped ranks below all others. */
const LOOSE_WORD =
  /^(?:prem|premium|level|value|ref|reference|imp|impl|implied|market|mkt|settle|settlement|close|closing|last|open|opening|am|pm|morning|afternoon|current|quoted|mid|of|the|at|per|share)$/;
const LOOSE_RANK = 10;

function lookUp(words: readonly string[]): HeaderSense | undefined {
  const whole = words.join('');
  const telling = words.filter((word) => !FILLER_WORD.test(word));
  const bare = telling.join('');
  const priced = words.includes('price') && bare === '' ? 'price' : '';
  for (const key of [whole, bare, bare.replace(FILLER_AT_ENDS, ''), priced]) {
    const found = PATTERNS.find(({ pattern }) => pattern.test(key));
    if (found) return { meaning: found.meaning, rank: found.rank };
  }
  const core = telling.filter((word) => !LOOSE_WORD.test(word)).join('');
  const loose = core.length > 1 && PATTERNS.find(({ pattern }) => pattern.test(core));
  return loose && loose.meaning !== 'date'
    ? { meaning: loose.meaning, rank: LOOSE_RANK + loose.rank }
    : undefined;
}

function lookUpSided(words: readonly string[]): HeaderSense | undefined {
  const split = words
    .flatMap((word) =>
      word.split(/^(calls?|puts?)(?=.{2})|(?<=..)(call|put)$|^([cp])(?=bid|ask|iv$)/),
    )
    .filter(Boolean);
  const side = split.map(parseOptionType).find(Boolean);
  if (!side) return undefined;
  const rest = split.filter((word) => !parseOptionType(word));
  const sense = rest.length === 0 ? { meaning: 'mid' as const, rank: 1 } : lookUp(rest);
  return sense && { ...sense, side: SIDED.includes(sense.meaning) ? side : undefined };
}

/** A path such as `quote.bid`, as flattened JSON has, means what its last key does. */
function senseOfPath(header: string): HeaderSense | undefined {
  const [, prefix, key] = /^([\w+.]+)\.([a-z]\w+)$/i.exec(header) ?? [];
  const sense = key && !/underl|spot|index|stock|fut|prev|vol/i.test(prefix) && senseOf(key);
  return sense ? { ...sense, rank: sense.rank + LOOSE_RANK } : undefined;
}

export function senseOf(header: string): HeaderSense | undefined {
  if (header.length > MAX_LABEL_LENGTH || !/\p{L}/u.test(header)) return undefined;
  if (/^#.*[!?]$/.test(header)) return undefined; // A spreadsheet's error, such as #VALUE!
  if (/^(date|time)\b.*\blast\b.*\btrade/i.test(header)) return { meaning: 'lastTrade', rank: 0 };
  const withoutUnit = header
    .replace(/(?<=\S)\s*[([].*[)\]]/, '')
    .replace(/\.\d$| ?\d\d?:\d\d$/, '');
  for (const words of [wordsOf(header), wordsOf(withoutUnit)]) {
    const sense = lookUp(words) ?? lookUpSided(words);
    if (sense) return sense;
  }
  return senseOfPath(header);
}

/** Whether `cells` are a header too, and give some column another meaning than `header` does. */
export function contradicts(cells: readonly string[], header: readonly string[]): boolean {
  const [ours, theirs] = [cells.map(senseOf), header.map(senseOf)];
  const differs = (one?: HeaderSense, other = one): boolean =>
    one !== undefined && (one.meaning !== other?.meaning || one.side !== other.side);
  return (
    ours.some((one) => one?.meaning === 'strike') && ours.some((one, i) => differs(one, theirs[i]))
  );
}
