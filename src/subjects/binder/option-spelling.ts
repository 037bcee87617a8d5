/** Finds how a function spells "call" and "put". A wrong spelling silently prices the other. */
import type { OptionType } from '../../core/pricer.js';
import type { Leaf } from './leaves.js';
import { literal, type Expression } from './argument.js';
import type { Signature } from './signature.js';

export type Spelling = Readonly<Record<OptionType, Expression>>;

const CALL_WORD = /^(c|ce|(eu\w*?[-_ ]?)?calls?([-_ ]?option)?)$/i;
const PUT_WORD = /^(p|pe|(eu\w*?[-_ ]?)?puts?([-_ ]?option)?)$/i;

/** `Kind.CALL`, `Kind::kCall` and `OPT_CALL` are all a call. */
const memberName = (text: string): string =>
  text.replace(/^.*[.:]/, '').replace(/^(k|e|opt(ion)?_?(type)?_?)(?=call|put)/i, '');

/** The other type's word, in the same style. */
function counterpart(word: string): string {
  const swaps = { call: 'put', Call: 'Put', CALL: 'PUT', c: 'p', C: 'P' };
  const pairs = Object.entries(swaps).flatMap(([call, put]) => [
    [call, put],
    [put, call],
  ]);
  const [from, to] = pairs.find(([part]) => word.includes(part)) ?? [word, word];
  return word.replace(from, to);
}

const inCode = (call: string, put: string): Spelling => ({
  call: literal(call),
  put: literal(put),
});

/** The likeliest first: what its default, its annotation and its source show, then the usual. */
export function spellingsOf(leaf: Leaf, { words, syntax }: Signature): Spelling[] {
  const { name, members = [], annotation = '' } = leaf;
  const value = leaf.default?.value;
  const [call, put] = [CALL_WORD, PUT_WORD].map((word) =>
    members.find(({ text }) => word.test(memberName(text))),
  );
  // Any other spelling would be a member too, and the wrong one would hide a swap.
  if (call && put && annotation.startsWith('enum ')) return [{ call, put }];
  const shown = [
    String(value),
    ...(leaf.comparedWith ?? []),
    ...(annotation.match(/\w+/g) ?? []),
    ...words,
  ];
  const written = shown.flatMap((word) => {
    if (CALL_WORD.test(word)) return word;
    return PUT_WORD.test(word) ? counterpart(word) : [];
  });
  const [saysCall, saysPut] = [/call/i.test(name), /put/i.test(name)];
  // To try both ways round where the name says which is meant would hide a swap.
  const [yes, no] = [true, false].map((each) => syntax.truth(each, leaf));
  const [truth, sign] = [{ call: yes, put: no }, inCode('1', '-1')];
  const forCalls = typeof value === 'number' ? [sign, truth] : [truth, sign];
  const flags = [
    ...(saysPut && !saysCall ? [] : forCalls),
    ...(saysCall && !saysPut ? [] : [{ call: no, put: yes }, inCode('1', '2')]),
  ];
  const isFlag =
    saysCall !== saysPut || /bool|number/.test(typeof value) || /bool|int/.test(annotation);
  const texts = [...written, 'call', 'c', 'C', 'Call', 'CALL'].map((word) => ({
    call: syntax.string(word, leaf),
    put: syntax.string(counterpart(word), leaf),
  }));
  // MATLAB's == compares only words of one length, so the shorter is padded.
  const padded = leaf.comparedWith?.find(
    (word) => word.endsWith(' ') && PUT_WORD.test(word.trimEnd()),
  );
  if (padded && written.length > 0)
    texts.unshift({ ...texts[0], put: syntax.string(padded, leaf) });
  const all = isFlag && typeof value !== 'string' ? [...flags, ...texts] : [...texts, ...flags];
  if (call && put) all.unshift({ call, put });
  const keys = all.map((spelling) => `${spelling.call.maker} ${spelling.put.maker}`);
  return all.filter((_, index) => keys.indexOf(keys[index]) === index);
}

export interface SpellingOutcome {
  /** One per strike; NaN where there is none. */
  readonly values: readonly number[];
  /** They are near what that type of option is worth. */
  readonly isRight: boolean;
}

/**
 * The first spelling that gives the right type each time. Failing that the code is wrong, and is
 * judged under the first that gives numbers and that it tells apart. Undefined if none gives any.
 */
export function chooseSpelling(
  spellings: readonly Spelling[],
  types: readonly OptionType[],
  attempt: (value: Expression, type: OptionType) => SpellingOutcome,
): Spelling | undefined {
  const trials = new Map<string, SpellingOutcome>();
  const trial = (spelling: Spelling, type: OptionType): SpellingOutcome => {
    const key = `${type} ${spelling[type].maker}`;
    if (!trials.has(key)) trials.set(key, attempt(spelling[type], type));
    return trials.get(key) as SpellingOutcome;
  };
  const right = spellings.find((it) => types.every((type) => trial(it, type).isRight));
  if (right) return right;
  const usable = spellings.filter((it) => trial(it, types[0]).values.some(Number.isFinite));
  const tellsApart = (it: Spelling): boolean =>
    new Set(types.map((type) => String(trial(it, type).values))).size === types.length;
  return usable.find(tellsApart) ?? usable[0];
}
