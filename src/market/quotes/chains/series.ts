/** Which underlying a chain belongs to. Roots such as SPX and SPXW are one. */
import { invalid } from '../../../core/errors.js';
import type { Chain } from '../raw-types.js';
import type { Reading } from '../reading.js';

/** Weekly, afternoon-settled, quarterly and adjusted contracts. */
const ROOT_SUFFIX = /(W|PM|P|Q|\d)$/;
const MAX_NAMES_SHOWN = 12;

/** Sets each chain's `underlying` to the name of its series, and applies `--series`. */
export function nameSeries(chains: readonly Chain[], reading: Reading): Chain[] {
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

  const wanted = reading.options.series?.toLowerCase();
  if (wanted === undefined) return named;
  const field = (['root', 'underlying', 'tenor'] as const).find((key) =>
    named.some((chain) => chain[key].toLowerCase() === wanted),
  );
  if (!field) {
    const names = [...new Set(named.flatMap(({ underlying, root }) => [underlying, root]))].filter(
      Boolean,
    );
    const rule =
      names.length > 0
        ? `must be one of ${names.slice(0, MAX_NAMES_SHOWN).join(', ')}`
        : 'the file names no series';
    throw invalid('--series', reading.options.series, rule);
  }
  return named.filter((chain) => {
    const keep = chain[field].toLowerCase() === wanted;
    if (!keep) reading.drop('another series (--series)', chain.quotes.length);
    return keep;
  });
}
