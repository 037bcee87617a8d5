import { showValue } from '../../../core/errors.js';
import { parseDate, type DateOrder } from '../../table/dates.js';
import { rival } from '../doubt.js';
import type { Layout } from '../layout/columns.js';
import type { FileReading } from '../reading.js';
import { parseSymbol } from '../layout/symbols.js';
import type { TitleFacts } from '../layout/titles.js';

const ORDER_MATTERS = /(?<![\d:/-])\d\d?([-/ ])\d\d?\1\d\d/;

/** The texts that may be written day or month first, each with the day its row's symbol names. */
function* doubtfulDates(
  layout: Layout,
  facts: TitleFacts,
): Generator<{ text: string; line: number; known?: string }> {
  const columns = layout.columns.filter(
    ({ meaning, samples }) =>
      ['date', 'expiry', 'lastTrade', 'symbol'].includes(meaning) &&
      samples.some((cell) => ORDER_MATTERS.test(cell)),
  );
  const symbol = layout.columns.find(({ meaning }) => meaning === 'symbol');
  for (const { line, cells } of columns.length > 0 ? layout.rows() : []) {
    const known = symbol && parseSymbol(cells[symbol.index] ?? '')?.expiry;
    for (const { meaning, index } of columns) {
      const text = meaning === 'symbol' ? known : cells[index];
      if (text) yield { text, line, known: meaning === 'expiry' ? known : undefined };
    }
  }
  // Last, since a title may be typed in another order than the columns were exported in.
  for (const text of [facts.date, facts.expiry]) {
    if (text) yield { text, line: layout.titles[0]?.line ?? 1 };
  }
}

/** One date such as 25/04/2019 settles the whole file. With none, the user must. */
export function settleDateOrder(
  layout: Layout,
  facts: TitleFacts,
  reading: FileReading,
): DateOrder {
  if (reading.options.dateOrder) return reading.options.dateOrder;
  const seen = new Set<string>();
  let doubt: { text: string; line: number } | undefined;
  for (const { text, line, known } of doubtfulDates(layout, facts)) {
    if (seen.has(text)) continue;
    seen.add(text);
    const [dayFirst, monthFirst] = [parseDate(text, 'dmy')?.day, parseDate(text, 'mdy')?.day];
    if (dayFirst === monthFirst) continue;
    const proven = known && !ORDER_MATTERS.test(known) ? parseDate(known, 'dmy')?.day : undefined;
    const fits = (day?: number): boolean =>
      day !== undefined && (proven === undefined || day === proven);
    if (fits(dayFirst) !== fits(monthFirst)) {
      const first = fits(dayFirst) ? 'day' : 'month';
      reading.assume(`dates put the ${first} first, as ${text} shows`, '--date-order');
      return fits(dayFirst) ? 'dmy' : 'mdy';
    }
    doubt ??= { text, line };
  }
  if (!doubt) return 'dmy';
  reading.block({
    topic: 'date order',
    cause: `line ${doubt.line}: date ${showValue(doubt.text)} could be day or month first`,
    rivals: [
      rival('dates put the day first', { dateOrder: 'dmy' }),
      rival('dates put the month first', { dateOrder: 'mdy' }),
    ],
  });
  return 'dmy';
}
