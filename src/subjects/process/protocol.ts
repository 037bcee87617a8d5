/** JSON lines, as commands and our own hosts speak them. */
import { showValue } from '../../core/errors.js';

export type Reply = Readonly<Record<string, unknown>>;

/** What a reply must hold, unless it reports an `error`. */
export interface Wanted {
  readonly field: string;
  /** Set if the field is an array. */
  readonly count?: number;
}

/**
 * A line of output. `suspect` has the request's id and lacks the field: it is a wrong reply if no
 * right one follows, and `isBare` if nothing in it suggests a line of a log.
 */
export type OutputLine =
  | { readonly reply: Reply }
  | { readonly broken: string }
  | { readonly suspect: string; readonly isBare: boolean }
  | 'chatter';

/** A string, to be skipped, or a word that Python or printf writes for a number JSON lacks. */
const STRING_OR_NON_FINITE = /"(?:[^"\\]|\\.)*"|(-?)\b(nan(?:\(\w*\))?|inf(?:inity)?)/gi;

/** Stands for NaN on its way through JSON.parse. */
const NAN_MARK = '\0NaN';

function parseLoosely(line: string): Reply {
  try {
    return JSON.parse(line) as Reply;
  } catch {
    const strict = line.replace(STRING_OR_NON_FINITE, (match, sign: string, word?: string) => {
      if (word === undefined) return match;
      return /^n/i.test(word) ? JSON.stringify(NAN_MARK) : `${sign}1e999`;
    });
    return JSON.parse(strict, (_, value: unknown) => (value === NAN_MARK ? NaN : value)) as Reply;
  }
}

/** JSON with the words for numbers that `parseLoosely` reads. */
export function stringifyLoosely(value: unknown): string {
  const text = JSON.stringify(value, (_, part: unknown) => {
    if (ArrayBuffer.isView(part)) return Array.from(part as Float64Array);
    if (typeof part === 'bigint') return `${part}n`;
    return typeof part === 'number' && !Number.isFinite(part) ? `\0${part}` : part;
  });
  return text.replace(/"\\u0000(NaN|-?Infinity)"/g, '$1');
}

const ANSWER_HINTS: Readonly<Record<string, string>> = {
  prices: '; for prices, add --returns price',
  vols: '; for vols, leave out --returns',
};

function withoutField(reply: Reply, { field }: Wanted): OutputLine {
  const isEcho = 'params' in reply && 'strikes' in reply;
  if (isEcho || 'quotes' in reply) return 'chatter';
  const others = Object.keys(reply).filter((name) => name !== 'id');
  const hint = others.find((name) => Object.hasOwn(ANSWER_HINTS, name));
  const has = others.length > 0 ? ` (it has ${others.map(showValue).join(', ')})` : '';
  return {
    suspect: `replied without the field "${field}"${has}${hint ? ANSWER_HINTS[hint] : ''}`,
    isBare: Object.values(reply).every((value) => typeof value !== 'string'),
  };
}

export function readReply(line: string, id: number, wanted: Wanted): OutputLine {
  const { field, count } = wanted;
  const text = line.trim();
  if (!text.startsWith('{')) return 'chatter';
  let reply: Reply;
  try {
    reply = parseLoosely(text);
  } catch {
    const isMeant = new RegExp(`["'](${field}|error)["']`).test(text);
    return isMeant ? { broken: `wrote a reply that is not JSON (${showValue(line)})` } : 'chatter';
  }
  const { [field]: answer, error } = reply;
  // A structured log line may well have an "error" field.
  if (answer === undefined && reply.id === undefined) return 'chatter';
  const reportsError = error !== undefined && error !== null;
  if (answer === undefined && !reportsError) {
    return reply.id === id ? withoutField(reply, wanted) : 'chatter';
  }
  if (reply.id !== id) {
    return { broken: `replied with id ${showValue(reply.id)} to the request with id ${id}` };
  }
  if (reportsError || count === undefined) return { reply };
  if (Array.isArray(answer) && answer.length === count) return { reply };
  return { broken: `replied with ${field} = ${showValue(answer)}, not an array of ${count}` };
}
