/** Which underlying a chain belongs to, and which pieces of a file make one chain. */
import { invalid } from '../../../core/errors.js';
import { groupBy, median } from '../../../numerics/statistics.js';
import { listNames } from '../../table/table.js';
import { columnRivals } from '../layout/column-rivals.js';
import { findColumn, isNamed } from '../layout/columns.js';
import { expiryKey, optionOf, type Chain, type Plan } from '../raw-types.js';
import type { FileReading } from '../reading.js';
import { parityDiscount, parityForward, parityPairs } from '../smiles/parity.js';
import { flagText } from '../wording.js';
import { AT_CLOSE, settlementOf } from './expiry-times.js';
import { range } from './figures.js';

/** Weekly, afternoon-settled, quarterly and adjusted contracts. */
const ROOT_SUFFIX = /(W|PM|P|Q|\d)$/;

/** Names such as BTC-29MAR24 or CLZ4, no two of which share an expiry, are one asset's futures. */
function joinFutures(chains: Chain[], { layout, ownOutput }: Plan, reading: FileReading): Chain[] {
  const column = findColumn(layout.columns, 'series');
  if (!column || isNamed(column) || ownOutput) return chains;
  const names = (some: Chain[]): number => new Set(some.map(({ underlying }) => underlying)).size;
  const flag = flagText({ column: [`series=${column.name}`] });
  return groupBy(chains, ({ root }) => root).flatMap((ofRoot) => {
    const expiries = groupBy(ofRoot, (chain) => `${chain.day}|${expiryKey(chain)}`);
    const areDated = ofRoot.every(({ underlying, tenor }) => /\d/.test(underlying) && !tenor);
    if (!areDated || names(ofRoot) < 2 || expiries.some((one) => names(one) > 1)) return ofRoot;
    const cause = `no two names in "${column.header}" share an expiry`;
    if (!ofRoot[0].root) {
      reading.warn(`${cause}, and each is a series`, [
        ...columnRivals([column], 'ignore', "names one asset's futures"),
        ...columnRivals([column], 'series', 'names different assets'),
      ]);
      return ofRoot;
    }
    reading.assume(`${cause}, so they are futures, and their root is the series`, flag);
    return ofRoot.map((chain) => ({ ...chain, underlying: chain.root }));
  });
}

/** Sets each chain's `underlying` to the name of its series, and applies `--series`. */
export function nameSeries(chains: readonly Chain[], plan: Plan, reading: FileReading): Chain[] {
  const stated = new Set(chains.flatMap(({ underlying, root }) => [underlying, root]));
  const family = (name: string): string => {
    const stem = name.replace(ROOT_SUFFIX, '');
    return stem !== '' && stated.has(stem) && /^[A-Z]+$/.test(stem) ? stem : name;
  };
  const named = chains.map((chain) => {
    // A settlement flag tells roots apart without naming anything.
    const name = chain.underlying || (/^[01]$/.test(chain.root) ? '' : family(chain.root));
    return { ...chain, underlying: [name, chain.tenor].filter(Boolean).join(' ') };
  });
  return joinFutures(keepSeries(named, reading), plan, reading);
}

function keepSeries(chains: Chain[], reading: FileReading): Chain[] {
  const { series } = reading.options;
  if (series === undefined) return chains;
  const isWanted = (name: string): boolean => name.toLowerCase() === series.toLowerCase();
  const field = (['root', 'underlying', 'tenor'] as const).find((key) =>
    chains.some((chain) => isWanted(chain[key])),
  );
  if (!field) {
    const names = new Set(chains.flatMap(({ underlying, root }) => [underlying, root]));
    const shown = listNames([...names].filter(Boolean));
    const rule = shown ? `must be one of ${shown}` : 'the file names no series';
    throw invalid('--series', series, rule);
  }
  return chains.filter((chain) => {
    if (!isWanted(chain[field])) reading.drop('another series (--series)', chain.quotes.length);
    return isWanted(chain[field]);
  });
}

/** Parity on a few strikes far from the money is good to about this. */
const SAME_LEVEL_TO = 0.02;
const MAX_ROOTS = 50;

/** Exchanges once gave each band of strikes its own root. Rival roots list the same strikes. */
function splitByStrike(pieces: readonly Chain[]): boolean {
  if (pieces.length < 2 || pieces.length > MAX_ROOTS) return false;
  // A digit after a root marks a contract adjusted to deliver something else.
  const roots = pieces.map(({ root }) => root);
  if (roots.some((root) => /\d$/.test(root) && roots.includes(root.slice(0, -1)))) return false;
  // Strikes and prices are still in the file's units, which the slope of parity converts.
  const slope =
    median(pieces.map(({ quotes }) => parityDiscount(parityPairs(quotes)).discount)) || 1;
  const implied = pieces.map(({ quotes }) => parityForward(parityPairs(quotes), slope, 0));
  const listed = pieces.map(({ figures }) => figures.forward ?? figures.spot ?? NaN);
  // Each kind is compared with its own, as strikes may be scaled where the spot is not.
  const ranges = [implied, listed].map((levels) => range(levels.filter(Number.isFinite)));
  if (ranges.some(([low, high]) => high > low * (1 + SAME_LEVEL_TO))) return false;
  const strikes = pieces.map(({ quotes }) => [...new Set(quotes.map(({ strike }) => strike))]);
  if (new Set(strikes.flat()).size < strikes.flat().length) return false;
  if (pieces.every(({ underlying }) => underlying === pieces[0].underlying)) return true;
  // With no underlying named, only parity can show that differently named roots are one.
  return pieces.every(
    ({ quotes, root, underlying }) => root === underlying && parityPairs(quotes).length > 0,
  );
}

/** Roots that settle hours apart, as SPX and SPXW do, are never joined. */
function bySettlement(pieces: Chain[]): Chain[][] {
  const known = new Set(pieces.flatMap((piece) => settlementOf(piece) ?? []));
  if (known.size < 2 && splitByStrike(pieces)) return [pieces];
  return groupBy(pieces, ({ root }) => AT_CLOSE.test(root));
}

export function joinRoots(
  chains: readonly Chain[],
  { layout }: Plan,
  reading: FileReading,
): Chain[] {
  const renamed = new Map<string, string>();
  // A name that never differs from its root may be only that of a band of strikes.
  const named = findColumn(layout.columns, 'series') ? chains : [];
  const assets = new Set(
    named.flatMap(({ underlying, root }) => (underlying === root ? [] : underlying)),
  );
  const keyOf = (chain: Chain): string =>
    [
      chain.day,
      expiryKey(chain),
      chain.tenor,
      assets.has(chain.underlying) && chain.underlying,
    ].join('|');
  const joined = groupBy(chains, keyOf)
    .flatMap(bySettlement)
    .flatMap((pieces) => {
      if (!splitByStrike(pieces)) return pieces;
      reading.assume('roots that share no strike are one chain', '--series');
      const lead = pieces.find(settlementOf) ?? pieces[0];
      const name = renamed.get(lead.underlying) ?? lead.underlying;
      for (const { underlying } of pieces) renamed.set(underlying, name);
      return [{ ...lead, quotes: pieces.flatMap(({ quotes }) => quotes) }];
    });
  return joined.map((one) => ({
    ...one,
    underlying: renamed.get(one.underlying) ?? one.underlying,
  }));
}

/** Parity must not pair the morning's call with the evening's put. */
export function latestQuotes(chain: Chain, reading: FileReading): Chain {
  const { quotes } = chain;
  if (quotes.every(({ time }) => time === quotes[0].time)) return chain;
  const latest = new Map<string, number>();
  for (const quote of quotes) {
    const option = optionOf(quote);
    latest.set(option, Math.max(quote.time ?? 0, latest.get(option) ?? -Infinity));
  }
  const kept = quotes.filter((quote) => (quote.time ?? 0) === latest.get(optionOf(quote)));
  reading.drop('an earlier quote of the same option that day', quotes.length - kept.length);
  return { ...chain, quotes: kept };
}
