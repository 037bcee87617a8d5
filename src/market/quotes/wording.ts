/** What the user is told of a search among readings. */
import { InputError, showValue } from '../../core/errors.js';
import { filledCells, type Row } from '../table/rows.js';
import type { Doubt, Rival } from './doubt.js';
import { OWN_COLUMNS } from './quotes-csv.js';
import { flagsOf, type Survivor } from './search.js';
import type { QuoteOptions } from './types.js';

const MAX_COLUMNS_SHOWN = 30;
const TIDY_TABLE = `${OWN_COLUMNS.join()} over rows such as 100,95,0.5,0.21,0.98,black`;

function shellWord(text: string): string {
  if (/^[\p{L}\p{N}_./:+%-]+$/u.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

/** As they would be typed. */
export function flagText({ column = [], ...others }: QuoteOptions): string {
  const plain = Object.entries(others).map(([key, value]) => {
    const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    return value === true ? flag : `${flag} ${shellWord(String(value))}`;
  });
  const columns = column.map((entry) => `--column ${entry.replace(/(?<==).*/s, shellWord)}`);
  return [...plain, ...columns].join(' ');
}

const claimOf = (rivals: readonly Rival[]): string => rivals.map(({ says }) => says).join(' and ');

export const causesOf = (doubts: readonly Doubt[]): string =>
  [...new Set(doubts.map(({ cause }) => cause))].join('; also, ');

/** One way on: the flags that were guessed, and the values that only the user knows. */
function choiceText(rivals: readonly Rival[]): string {
  const guesses = rivals.filter(({ isStandIn }) => !isStandIn);
  const guessed = guesses.length > 0 && `${flagText(flagsOf(guesses))} if ${claimOf(guesses)}`;
  const needs = claimOf(rivals.filter(({ isStandIn }) => isStandIn));
  return [guessed, needs].filter(Boolean).join(', with ');
}

export const warningText = (cause: string, rivals: readonly Rival[]): string =>
  rivals.length > 0
    ? `${cause}; pass ${rivals.map((one) => choiceText([one])).join(', or ')}`
    : cause;

export function takenText({ steps }: Survivor): string {
  const [rivals, doubts] = [steps.map(({ rival }) => rival), steps.map(({ doubt }) => doubt)];
  return `${claimOf(rivals)}, the only reading that holds up: ${causesOf(doubts)} (${flagText(flagsOf(rivals))})`;
}

/** What every way on needs is asked for once, at the end. */
export function question(survivors: readonly Survivor[]): InputError {
  const causes = causesOf(survivors.flatMap(({ steps }) => steps.map(({ doubt }) => doubt)));
  const ways = survivors.map(({ steps }) => steps.map(({ rival }) => rival));
  const isCommon = ({ says, isStandIn }: Rival): boolean =>
    Boolean(isStandIn) && ways.every((way) => way.some((one) => one.says === says));
  const choices = ways.map((way) => choiceText(way.filter((one) => !isCommon(one)))).join(', or ');
  const parts = [choices, ...ways[0].filter(isCommon).map(({ says }) => says)].filter(Boolean);
  return new InputError(`${causes}; pass ${parts.join('; and ')}`);
}

export function plainRefusal(cause: string, header: Row): InputError {
  const names = filledCells(header);
  const seen = names.slice(0, MAX_COLUMNS_SHOWN).map(showValue).join(', ');
  return new InputError(
    `the layout is not recognised: ${cause}. The columns seen on line ${header.line} are ${seen}${names.length > MAX_COLUMNS_SHOWN ? ' and more' : ''}. This tidy table is always read, with expiries in years and vols as decimals: ${TIDY_TABLE}`,
  );
}
