/** What a table's unread columns say that a price would wrongly ignore. */
import { showValue } from '../../core/errors.js';
import { models } from '../../models/index.js';
import { isMissing, parseNumber } from '../table/numbers.js';
import { compact, wordsOf } from '../table/words.js';

export const ONLY_EUROPEAN = 'only European options are priced';

const EXOTIC =
  /american|bermud|asian|barrier|knock|digital|binary|lookback|touch|cliquet|quanto|chooser|compound|autocall|cashornothing|assetornothing|forwardstart|^(up|down)(and)?(in|out)/;

/** With these beside it, an exotic word names a contract, and not a firm or a region. */
const CONTRACT_WORDS =
  /^(calls?|puts?|[cp]|options?|style|exercise|is|has|flag|vanilla|european|up|down|and|in|out|one|no|double|single|cash|asset|or|nothing|forward|start|arithmetic|geometric|average|fixed|floating|strike|equity|index|stock|fx|swaption)$/;

const EXERCISE_HEADER = /^(option|contract)?(exercise|exer|ex)(style|type|kind)?$/;
const KIND_HEADER = /style|type|kind|class|product|payoff|instrument|contract|structure|option|^cp/;
const BARRIER_HEADER = /barrier|knock|^k[io](level)?$/;
const EUROPEAN = /^(e|eu|eur|euro|europ.*|vanilla|plainvanilla|atexpiry|atmaturity)$/;
const NO = /^(no?|f|false|inf|infinity|nobarrier|vanilla|european)$/;

const saysNo = (cell: string): boolean =>
  NO.test(compact(cell)) || parseNumber(cell, 'either') === 0;

function namesExotic(text: string): boolean {
  const words = wordsOf(text);
  return (
    EXOTIC.test(words.join('')) &&
    words.every((word) => EXOTIC.test(word) || CONTRACT_WORDS.test(word))
  );
}

/** For a column that can rule out a European option, whether a filled cell does. */
function testOf(header: string): ((cell: string) => boolean) | undefined {
  const name = compact(header);
  if (/^(is)?european$/.test(name)) return (cell) => /^(no?|f|false|0+)$/.test(compact(cell));
  // Under such a header, a figure is a date or a strike, and call or put is the option's side.
  if (EXERCISE_HEADER.test(name)) {
    const isPlain = (word: string): boolean => EUROPEAN.test(word) || /^(call|put|c|p)$/.test(word);
    return (cell) =>
      !/\d/.test(cell) && !EUROPEAN.test(compact(cell)) && !wordsOf(cell).some(isPlain);
  }
  if (/^(option)?style$/.test(name)) return (cell) => /^(a|amer)$/i.test(cell) || namesExotic(cell);
  if (BARRIER_HEADER.test(name) || name === 'earlyexercise' || namesExotic(header)) {
    // A price or a vol that is labelled so is a figure to compare with, not a term of the contract.
    return (cell) => !saysNo(cell) && (BARRIER_HEADER.test(name) || !/\.\d*[1-9]/.test(cell));
  }
  return KIND_HEADER.test(name) ? namesExotic : undefined;
}

/** Gives, for a row that is no European option, the cell that says so: `exercise = "american"`. */
export function exoticTermFinder(
  headers: readonly string[],
): (cells: readonly string[]) => string | undefined {
  const tests = headers.flatMap((header, index) => {
    const rulesOut = testOf(header);
    return rulesOut ? { header, index, rulesOut } : [];
  });
  return (cells) => {
    const found = tests.find(
      ({ index, rulesOut }) => !isMissing(cells[index] ?? '') && rulesOut(cells[index]),
    );
    return found && `${found.header} = ${showValue(cells[found.index])}`;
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
