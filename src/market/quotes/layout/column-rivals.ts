/** Readings in which a column that went unread holds what the file seems to lack. */
import { groupBy } from '../../../numerics/statistics.js';
import { rival, type Rival } from '../doubt.js';
import { mostly, type Column, type Layout, type UnusedColumn } from './columns.js';
import { senseOf } from './header-sense.js';
import { isNumber } from './labels.js';
import { isSwapLength } from './unreadable.js';

const MAX_RIVAL_COLUMNS = 4;
export const SIZE_OR_GREEK = /size|volume|interest|\boi\b|gamma|vega|theta|rho|qty/i;
const OTHER_FIGURE = /multipl|notional|\bid\b|delta|ch(an)?ge?/i;

/** `claim` follows a column's header, as "holds the forwards" does. */
export function columnRivals(
  columns: readonly UnusedColumn[],
  meaning: string,
  claim: string,
): Rival[] {
  return columns
    .slice(0, MAX_RIVAL_COLUMNS)
    .map(({ header, name }) => rival(`"${header}" ${claim}`, { column: [`${meaning}=${name}`] }));
}

/** Numbers, under a header that does not say that they are something else. */
export function holdsUnknownFigures({ header, samples }: UnusedColumn): boolean {
  const isKnown = senseOf(header) ?? (SIZE_OR_GREEK.test(header) || OTHER_FIGURE.test(header));
  return !isKnown && mostly(samples, (cell) => isNumber(cell, 'either'));
}

/** As the rows of one smile share its expiry and its forward. */
export function isShared({ samples }: UnusedColumn, minDistinct: number): boolean {
  const distinct = new Set(samples).size;
  return distinct >= minDistinct && distinct <= samples.length / 2;
}

export function forwardRivals({ unused }: Layout, minDistinct = 1): Rival[] {
  const candidates = unused
    .filter((column) => holdsUnknownFigures(column) && isShared(column, minDistinct))
    .filter(({ samples }) => !samples.map(Number).every(isSwapLength));
  return columnRivals(candidates, 'forward', 'holds the forwards');
}

/** Where bids and asks give no mids, any one column of prices may. */
export function priceRivals(columns: readonly Column[]): Rival[] {
  const prices = columns.filter(
    ({ meaning, samples }) => ['bid', 'ask', 'mid', 'last'].includes(meaning) && samples.length > 0,
  );
  return groupBy(prices, ({ meaning }) => meaning).map((alike) => {
    const column = groupBy(alike, ({ side }) => side).map(
      ([{ side, name }]) => `${side ? `${side}-` : ''}mid=${name}`,
    );
    return rival(`"${alike[0].header}" will do as the price`, { column });
  });
}
