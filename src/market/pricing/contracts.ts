/** What a table's unread columns say that a price would wrongly ignore. */
import { showValue } from '../../core/errors.js';
import { models } from '../../models/index.js';
import { isMissing, parseNumber } from '../table/numbers.js';
import { compact, wordsOf } from '../table/words.js';

export const ONLY_EUROPEAN = 'only European options are priced';

const anyOf = (words: string): string => `(?:${words.trim().split(/\s+/).join('|')})`;

const EXOTIC_WORD = anyOf(`american bermudan? asian barrier knock digital binary lookback touch
  cliquet quanto chooser compound autocall(?:able)? (?:cash|asset)ornothing forwardstart
  (?:up|down)(?:and)?(?:in|out) exotic earlyexercise`);
const OPTION_WORD = anyOf('call put option swaption');

/** With only these beside it, an exotic word names a contract, and not a firm or a region. */
const CONTRACT_WORD =
  anyOf(`${OPTION_WORD} [cps\\d] style exercise is has allow flag vanilla european
  in out one no double single reverse arithmetic geometric average fixed floating strike equity index
  stock fx`);

const EXOTIC = new RegExp(EXOTIC_WORD);
const OPTION = new RegExp(OPTION_WORD, 'i');
const CONTRACT = new RegExp(`^(?:${EXOTIC_WORD}|${CONTRACT_WORD})+$`);
/** Longer text is prose, on which that pattern could backtrack for long. */
const MAX_NAME_LENGTH = 80;

const EXERCISE_HEADER =
  /^(opt|option|contract)?(exer(cise)?(style|type?|kind|flag)?|ex(style|type))$|^am(er(ican)?)?(or)?eu/;
const KIND_HEADER =
  /style|type|kind|class|flavou?r|product|payoff|instrument|contract|structure|option|^cp/;
/** A rate may be compound, a day count American and an asset digital. */
const OTHER_KIND_HEADER = /^(interest)?rate|compounding|^day|sector|assetclass|^compound$/;
const BARRIER_HEADER = /barrier|knock|^k[io](level)?$/;

const EUROPEAN = /^(e|eu|eur|euro|europ.*|(plain)?vanilla|at(expiry|maturity))$/;
/** Also found under "exercise": the side, how it is settled, and whether it was exercised. */
const NO_STYLE = /^(call|put|c|p|cash|physical|auto(matic)?|manual|yes|no|true|false)$/;
const NO = /^(no?|f|false|off|inf|infinity|nobarrier|vanilla|european)$/;

const saysNo = (cell: string): boolean =>
  NO.test(compact(cell)) || parseNumber(cell, 'either') === 0;

function namesExotic(text: string): boolean {
  if (text.length > MAX_NAME_LENGTH) return false;
  // Most cells of a table come here, and `compact` is slow.
  const name = text.toLowerCase().replace(/[^a-z\d]/g, '');
  return EXOTIC.test(name) && CONTRACT.test(name);
}

/** "American put" says so under any header; "American" alone does not. */
const namesExoticOption = (cell: string): boolean => OPTION.test(cell) && namesExotic(cell);

/** A style that is not known to be European is taken for another. A figure is a date or a strike. */
function isOtherExercise(cell: string): boolean {
  const [name, words] = [compact(cell), wordsOf(cell)];
  if (EXOTIC.test(name)) return true;
  if (/\d/.test(cell) || [name, ...words].some((word) => EUROPEAN.test(word))) return false;
  return !words.every((word) => NO_STYLE.test(word));
}

/** Whether a filled cell under this header rules out a European option. */
function testOf(header: string): (cell: string) => boolean {
  const name = compact(header);
  if (/^(is)?european$/.test(name)) return (cell) => /^(no?|f|false|0+)$/.test(compact(cell));
  if (EXERCISE_HEADER.test(name)) return isOtherExercise;
  if (/^(option)?style$/.test(name))
    return (cell) => /^(a|am|amer)$/i.test(cell) || namesExotic(cell);
  if (name.startsWith('averag')) return (cell) => /^(arith|geo|asian)/i.test(cell);
  if (BARRIER_HEADER.test(name)) return (cell) => !saysNo(cell);
  if (OTHER_KIND_HEADER.test(name)) return namesExoticOption;
  // A price or a vol that is labelled so is a figure to compare with, not a term of the contract.
  if (namesExotic(header)) return (cell) => !saysNo(cell) && !/\.\d*[1-9]/.test(cell);
  return KIND_HEADER.test(name) ? namesExotic : namesExoticOption;
}

/** Gives, for a row that is no European option, the cell that says so: `exercise = "american"`. */
export function exoticTermFinder(
  headers: readonly string[],
): (cells: readonly string[]) => string | undefined {
  const tests = headers.map(testOf);
  return (cells) => {
    const index = tests.findIndex(
      (rulesOut, i) => rulesOut(cells[i] ?? '') && !isMissing(cells[i] ?? ''),
    );
    return index < 0 ? undefined : `${headers[index]} = ${showValue(cells[index])}`;
  };
}

/** The usual names for jumps and for roughness, which a model here may lack. */
const EXTENSION = /jump|^(lam|lamb|lambda|lambd|lamda)j?$|^(mu|sigma|sig|delta|vol|nu)j$|^hurst/;

/** Gives a warning for a row that sets parameters which the pricer does not read. */
export function foreignParameterFinder(
  headers: readonly string[],
  read: Iterable<number>,
): (cells: readonly string[]) => string | undefined {
  const known = new Set(models.flatMap(({ parameters }) => Object.keys(parameters).map(compact)));
  const used = new Set(read);
  const columns = [...headers.keys()].filter((index) => {
    const name = compact(headers[index]);
    return !used.has(index) && (known.has(name) || EXTENSION.test(name));
  });
  return (cells) => {
    const set = columns.filter((index) => parseNumber(cells[index] ?? '', 'either'));
    if (set.length === 0) return undefined;
    const names = set.map((index) => headers[index]).join(', ');
    return `ignored, as this model has no such parameter: ${names}`;
  };
}
