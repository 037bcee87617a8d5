/** All that a pricer is held to when its owner says only which model it prices. */
import type { Ranges } from '../../core/model.js';
import type { Pricer } from '../../core/pricer.js';
import { getModel } from '../../models/index.js';
import type { Claim } from '../claim.js';
import type { Scope } from '../finding.js';
import type { Regime } from '../regime.js';
import { accuracyClaim } from './accuracy.js';
import { observe, UNOBSERVED } from './behaviour.js';
import { biasClaim } from './bias.js';
import { greeksClaim } from './greeks.js';
import * as laws from './laws.js';
import { areasOf, baseWith, isFixed, reachable } from './regimes.js';
import { scopeOf } from './scope.js';
import { standardOf, type Behaviour, type PricerSettings, type Standard } from './standard.js';

/** The user's own box is all that is judged, or nearly, so it gets this many times the cases. */
const OWN_BOX_SCALE = 8;

const CARRY: Ranges = { rate: { min: -0.01, max: 0.08 }, dividend: { min: 0, max: 0.05 } };

const GREEKS_BOX: Ranges = {
  expiry: { min: 0.25, max: 5, scale: 'log' },
  deviations: { min: -1.5, max: 1.5 },
};

/** Where the slope at the money decides the sign, and is well clear of zero. */
const CLEAR_SKEW = {
  least: 0.15,
  strikes: { deviations: { min: -0.3, max: 0.3 } },
  expiry: { min: 0.05, max: 0.25 },
};

/** Unless its `behaviour` is known, this calls the pricer a few times to see it. */
export function standardFor(
  pricer: Pricer,
  settings: PricerSettings,
  behaviour?: Behaviour,
): Standard {
  return standardOf(
    pricer,
    settings,
    behaviour ?? observe(pricer, standardOf(pricer, settings, UNOBSERVED)),
  );
}

function skewRegime(standard: Standard): Regime {
  const { skew } = getModel(standard.model);
  const base = baseWith(standard, '', { ...CLEAR_SKEW.strikes, expiry: CLEAR_SKEW.expiry });
  const holds = (point: Record<string, number>): boolean =>
    Math.abs(skew.direction(point, point.forward)) >= CLEAR_SKEW.least &&
    (base.constraint?.holds(point) ?? true);
  return { ...base, constraint: { text: `|${skew.text}| >= ${CLEAR_SKEW.least}`, holds } };
}

/** Each law's claim, or its title if the code or the box leaves no way to judge it. */
function lawClaims(standard: Standard): (Claim | string)[] {
  const { constantVol } = getModel(standard.model);
  const carried = reachable(standard, baseWith(standard, '', CARRY), []);
  const varies = (name: string): Regime | undefined =>
    carried && !isFixed(carried.ranges[name]) ? carried : undefined;
  const hasBothKinds = standard.coverage.options.length === 2;
  const regimes = new Map([
    [laws.bounds, carried],
    [laws.parity, hasBothKinds ? carried : undefined],
    [laws.monotonicity, varies('deviations')],
    [laws.convexity, varies('deviations')],
    [laws.calendarOrder, varies('expiry')],
    [
      laws.constantVolLimit,
      reachable(standard, baseWith(standard, '', constantVol), Object.keys(constantVol)),
    ],
    [
      laws.skewSign,
      varies('deviations') && reachable(standard, skewRegime(standard), ['deviations', 'expiry']),
    ],
  ]);
  // Vols keep parity by construction.
  if (standard.returns !== 'price') regimes.delete(laws.parity);
  // A spread measured from three calls is too rough to bound a portfolio by.
  return [...regimes].map(([law, regime]) =>
    regime && standard.sampling !== 'measured' ? laws.lawClaim(standard, law, regime) : law.title,
  );
}

function biasClaims(standard: Standard): Claim[] {
  if (standard.sampling !== 'reported' && standard.sampling !== 'measured') return [];
  const regime = reachable(standard, baseWith(standard, 'bias, pooled over options', {}), []);
  return regime ? [biasClaim(standard, regime)] : [];
}

function greeksClaims(standard: Standard): (Claim | string)[] {
  const { greeks, sampling } = standard;
  if (greeks.length === 0) return [];
  const title = `the Greeks (${greeks.join(', ')})`;
  const regime = reachable(standard, baseWith(standard, title, { ...CARRY, ...GREEKS_BOX }), []);
  // With the same draws on every call, nothing tells the noise in a Greek from an error.
  return [regime && sampling !== 'frozen' ? greeksClaim(standard, regime) : title];
}

export function pricerClaims(standard: Standard): { claims: Claim[]; scope: Scope } {
  const { own, areas, skipped } = areasOf(standard);
  const others = [...greeksClaims(standard), ...lawClaims(standard)];
  const claims = [
    ...own.map(({ name, regime }) => accuracyClaim(standard, name, regime, OWN_BOX_SCALE)),
    ...areas.map(({ name, regime }) => accuracyClaim(standard, name, regime)),
    ...biasClaims(standard),
    ...others.filter((other) => typeof other !== 'string'),
  ];
  const unjudged = [...skipped, ...others.filter((other) => typeof other === 'string')];
  return { claims, scope: scopeOf(standard, claims, unjudged) };
}
