/** All that a pricer is held to when its owner says only which model it prices. */
import type { Ranges } from '../../core/model.js';
import type { Pricer } from '../../core/pricer.js';
import { getModel } from '../../models/index.js';
import { overlay } from '../box.js';
import type { Claim } from '../claim.js';
import type { Scope } from '../finding.js';
import { brief } from '../outcomes.js';
import type { Regime } from '../regime.js';
import { accuracyClaim } from './accuracy.js';
import { observe, UNOBSERVED } from './behaviour.js';
import { biasClaim } from './bias.js';
import { toleranceText } from './claim-header.js';
import * as laws from './laws.js';
import { areasOf, baseWith, isFixed, reachable } from './regimes.js';
import { DEFAULT_TOLERANCE, type Behaviour, type Standard, type Tolerance } from './standard.js';

export interface PricerSettings extends Partial<Tolerance> {
  /** Claims are named `id/...`. Default: the model's id. */
  readonly id?: string;
  /** Confines the check. */
  readonly regime?: Regime;
  /** Confines it too, laid over the regime's. */
  readonly ranges?: Ranges;
}

/** The user's own box is all that is judged, or nearly, so it gets this many times the cases. */
const OWN_BOX_SCALE = 8;

const CARRY: Ranges = { rate: { min: -0.01, max: 0.08 }, dividend: { min: 0, max: 0.05 } };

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
  const { model, returns, precision, coverage } = pricer;
  const { regime, ranges = {} } = settings;
  const box = overlay(model, overlay(model, regime?.ranges ?? {}, ranges), coverage.held);
  const standard = {
    ...{ id: settings.id ?? model, model, returns, precision, coverage, box, regime },
    basisPoints: settings.basisPoints ?? DEFAULT_TOLERANCE.basisPoints,
    priceShare: settings.priceShare ?? DEFAULT_TOLERANCE.priceShare,
    ...UNOBSERVED,
  };
  return { ...standard, ...(behaviour ?? observe(pricer, standard)) };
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
  const hasBothKinds = standard.returns === 'price' && standard.coverage.options.length === 2;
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

const SAMPLING_REMARKS = {
  none: [],
  reported: [
    'It is a simulation: its standard errors widen the tolerance, and its bias is pooled over options.',
  ],
  frozen: [
    'It is a simulation that repeats its draws, so its errors cannot be pooled; let the seed vary to find a smaller bias.',
  ],
  measured: [
    'It is a simulation with no standard error, so its noise was measured by repeating calls.',
  ],
};

export function remarksOn(
  { precision, wingNoise, sampling }: Standard,
  claims: readonly Claim[],
): string[] {
  const falseAlarms = claims.reduce((sum, { falseAlarmRate = 0 }) => sum + falseAlarmRate, 0);
  const isCoarse = precision.absolute > 0 || precision.relative > 1e-10;
  return [
    ...(isCoarse
      ? [`Its answers are ${precision.description}, which widens the tolerance by as much.`]
      : []),
    ...(wingNoise > 1e-18
      ? [
          `Its far-wing prices carry rounding noise, allowed for up to ${brief(wingNoise)} of the forward.`,
        ]
      : []),
    ...SAMPLING_REMARKS[sampling],
    ...(falseAlarms > 0
      ? [`An unbiased simulation fails this check less often than ${brief(falseAlarms)} a run.`]
      : []),
  ];
}

export function scopeOf(
  standard: Standard,
  claims: readonly Claim[],
  skipped: readonly string[],
): Scope {
  const { options, held } = standard.coverage;
  const missingKinds =
    standard.returns === 'price'
      ? (['call', 'put'] as const).filter((kind) => !options.includes(kind))
      : [];
  return {
    role: `a pricer of ${getModel(standard.model).title} options`,
    tolerance: toleranceText(standard),
    notCovered: [
      ...missingKinds.map((kind) => `${kind}s`),
      ...Object.entries(held).map(([name, value]) => `${name} other than ${value}`),
      ...skipped,
    ],
    remarks: remarksOn(standard, claims),
  };
}

export function pricerClaims(standard: Standard): { claims: Claim[]; scope: Scope } {
  const { own, areas, skipped } = areasOf(standard);
  const lawsOrTitles = lawClaims(standard);
  const claims = [
    ...own.map(({ name, regime }) => accuracyClaim(standard, name, regime, OWN_BOX_SCALE)),
    ...areas.map(({ name, regime }) => accuracyClaim(standard, name, regime)),
    ...biasClaims(standard),
    ...lawsOrTitles.filter((law) => typeof law !== 'string'),
  ];
  const unjudged = [...skipped, ...lawsOrTitles.filter((law) => typeof law === 'string')];
  return { claims, scope: scopeOf(standard, claims, unjudged) };
}
