/** Header and label text, reduced so that case, accents and punctuation do not matter. */

export type OptionType = 'call' | 'put';

/** `Échéance`, `strikePrice` and `[C_BID]` give [echeance], [strike, price] and [c, bid]. */
export function wordsOf(text: string): string[] {
  const spaced = text.normalize('NFKD').replace(/\p{M}/gu, '').normalize('NFC');
  const lower = spaced.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').toLowerCase();
  return lower.replaceAll('ß', 'ss').match(/[\p{L}\p{N}]+/gu) ?? [];
}

export function compact(text: string): string {
  return wordsOf(text).join('');
}

const CALL = /^(c|ce|calls?|calloptions?|kaufoption|optiondachat|看涨|认购|購|コール|콜)$/;
const PUT = /^(p|pe|puts?|putoptions?|verkaufsoption|optiondevente|看跌|认沽|沽|フット|풋)$/;

export function parseOptionType(text: string): OptionType | undefined {
  if (text === 'call' || text === 'put') return text;
  const word = compact(text);
  if (CALL.test(word)) return 'call';
  return PUT.test(word) ? 'put' : undefined;
}

/** The one side that a phrase such as "European Call" names. Single letters prove nothing there. */
export function sideInPhrase(text: string): OptionType | undefined {
  return onlySide(wordsOf(text).filter((word) => word.length > 2));
}

/** In a column known to hold sides they do, as in OPT_C. */
export function sideInCell(text: string): OptionType | undefined {
  return sideInPhrase(text) ?? onlySide(wordsOf(text));
}

function onlySide(words: readonly string[]): OptionType | undefined {
  const [side, other] = new Set(words.map(parseOptionType).filter(Boolean));
  return other ? undefined : side;
}

export function otherSide(side: OptionType): OptionType {
  return side === 'call' ? 'put' : 'call';
}

const MAX_NAMES_SHOWN = 12;

export function listNames(names: readonly string[]): string {
  const shown = names.slice(0, MAX_NAMES_SHOWN).map((name) => JSON.stringify(name));
  return shown.join(', ') + (names.length > shown.length ? ' and more' : '');
}
