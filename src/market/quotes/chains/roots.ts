/** Makes one chain of the pieces that a file lists apart, and one quote of an option's snapshots. */
import { groupBy, median } from '../../../numerics/statistics.js';
import { optionOf, type Chain } from '../raw-types.js';
import type { Reading } from '../reading.js';
import { parityDiscount, parityForward, parityPairs } from '../smiles/parity.js';
import { settlementOf } from './expiry-times.js';

/** Parity on a few strikes far from the money is good to about this. */
const SAME_LEVEL_TO = 0.02;
const MAX_ROOTS = 50;

/** NaN if the chain does not show where its underlying stands. */
function levelOf({ quotes, figures }: Chain, slope: number): number {
  const listed = median(quotes.map(({ forward }) => forward ?? NaN));
  return parityForward(parityPairs(quotes), slope, 0) || listed || (figures.spot ?? NaN);
}

/** Exchanges once gave each band of strikes its own root. Rival roots list the same strikes. */
function splitByStrike(pieces: readonly Chain[]): boolean {
  if (pieces.length < 2 || pieces.length > MAX_ROOTS) return false;
  // A digit after a root marks a contract adjusted to deliver something else.
  const roots = pieces.map(({ root }) => root);
  if (roots.some((root) => /\d$/.test(root) && roots.includes(root.slice(0, -1)))) return false;
  // Strikes and prices are still in the file's units, which the slope of parity converts.
  const slope =
    median(pieces.map(({ quotes }) => parityDiscount(parityPairs(quotes)).discount)) || 1;
  const levels = pieces.map((piece) => levelOf(piece, slope)).filter(Number.isFinite);
  if (Math.max(...levels) > Math.min(...levels) * (1 + SAME_LEVEL_TO)) return false;
  const strikes = pieces.map(({ quotes }) => [...new Set(quotes.map(({ strike }) => strike))]);
  if (new Set(strikes.flat()).size < strikes.flat().length) return false;
  if (pieces.every(({ underlying }) => underlying === pieces[0].underlying)) return true;
  // With no underlying named, only parity can show that differently named roots are one.
  return pieces.every(
    ({ quotes, root, underlying }) => root === underlying && parityPairs(quotes).length > 0,
  );
}

/** Roots that settle hours apart, as SPX and SPXW do, are never joined. */
export function joinRoots(chains: readonly Chain[], reading: Reading): Chain[] {
  const renamed = new Map<string, string>();
  const joined = groupBy(chains, (chain) => {
    const { day, expiryDate, term, tenor, underlying, root } = chain;
    return `${day}|${expiryDate?.day ?? term}|${tenor}|${underlying === root ? '' : underlying}|${settlementOf(chain)}`;
  }).flatMap((pieces) => {
    if (!splitByStrike(pieces)) return pieces;
    reading.assume('roots that share no strike are one chain', '--series');
    const name = renamed.get(pieces[0].underlying) ?? pieces[0].underlying;
    for (const { underlying } of pieces) renamed.set(underlying, name);
    return [{ ...pieces[0], quotes: pieces.flatMap(({ quotes }) => quotes) }];
  });
  if (renamed.size === 0) return [...chains];
  return joined.map((chain) => ({
    ...chain,
    underlying: renamed.get(chain.underlying) ?? chain.underlying,
  }));
}

/** Parity must not pair the morning's call with the evening's put. */
export function latestQuotes(chain: Chain, reading: Reading): Chain {
  const { quotes } = chain;
  if (quotes.every(({ time }) => time === quotes[0].time)) return chain;
  const latest = new Map<string, number>();
  for (const quote of quotes) {
    latest.set(
      optionOf(quote),
      Math.max(quote.time ?? 0, latest.get(optionOf(quote)) ?? -Infinity),
    );
  }
  const kept = quotes.filter((quote) => (quote.time ?? 0) === latest.get(optionOf(quote)));
  reading.drop('an earlier quote of the same option that day', quotes.length - kept.length);
  return { ...chain, quotes: kept };
}
