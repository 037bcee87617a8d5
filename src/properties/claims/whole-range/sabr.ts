/** SABR's deterministic engines over all that they accept. */
import type { Reference } from '../../../core/method.js';
import { pickParams, type SabrParams } from '../../../models/index.js';
import {
  INFINITE_EXPIRY_ERROR,
  infiniteExpirySabrPrice,
} from '../../../reference/exact/infinite-expiry-sabr.js';
import { EXACT_PRICE_ERROR, exactSabrPrice } from '../../../reference/exact/uncorrelated-sabr.js';
import { refineSmile } from '../../../reference/pde/grid/refine-smile.js';
import { craigSneyd, yanenko, type Scheme } from '../../../reference/pde/grid/schemes.js';
import { sabrFourier } from '../../../reference/pde/sabr-fourier.js';
import { sabrAdi, sabrYanenko } from '../../../reference/pde/sabr-grid.js';
import type { Claim } from '../../claim.js';
import type { Regime } from '../../regime.js';
import { byLooseness, dialledClaim, loosened, toleranceIn, type DialledSpec } from './dialled.js';
import {
  sabrParamsAt,
  sabrWhole,
  wholeConstantVol,
  wholeDriftingVol,
  wholeLognormal,
  wholeReverting,
  wholeSpentVol,
  wholeUncorrelated,
} from './sabr-regimes.js';
import { exactSource, type PriceSource } from './sources.js';

/** Both formulas round in proportion to the geometric mean of forward and strike. */
function formula(
  title: string,
  error: number,
  priceAt: (params: SabrParams, forward: number, strike: number, expiry: number) => number,
): PriceSource {
  return exactSource(title, (params, forward, strike, expiry) => [
    priceAt(pickParams('sabr', params), forward, strike, expiry),
    error * Math.sqrt(forward * strike),
  ]);
}

const uncorrelated = formula('the exact price at rho = 0', EXACT_PRICE_ERROR, exactSabrPrice);
const cev = formula('the CEV price at nu = 0', EXACT_PRICE_ERROR, exactSabrPrice);
const spent = formula(
  'the exact price once the vol has died out',
  INFINITE_EXPIRY_ERROR,
  infiniteExpirySabrPrice,
);

/**
 * A grid's bar is an estimate, which a chance agreement between grids undercuts at about one smile
 * in several thousand. Random cases would find those, so the grids are held to this many bars.
 */
const GRID_BARS = 3;

/** In grid-point steps. The engines' own limit would cost a second on every hard case. */
const GRID_WORK = { most: 1e7, least: 1e5 };

/** So little work leaves up to one case in four unresolved, and a default run draws only a few. */
const GRID_RESOLVED_SHARE = 0.1;

function gridSource(engine: Reference, scheme: Scheme): PriceSource {
  return {
    title: engine.id,
    prices(smileCase) {
      const options = { tolerance: toleranceIn(smileCase, engine) };
      const limit = byLooseness(smileCase, GRID_WORK.most, GRID_WORK.least);
      const params = pickParams('sabr', smileCase.params);
      const smile = refineSmile(scheme, params, smileCase.request, options, limit);
      smileCase.context.addWork(`${engine.id} ${engine.workUnit}`, smile.work);
      return { ...smile, priceErrors: smile.priceErrors.map((error) => GRID_BARS * error) };
    },
  };
}

const note = `A grid's error bar counts ${GRID_BARS} times.`;
const fourier = { engine: sabrFourier, own: loosened(sabrFourier), paramsOf: sabrParamsAt };
const adi = {
  ...fourier,
  engine: sabrAdi,
  own: gridSource(sabrAdi, craigSneyd),
  note,
  resolvedShare: GRID_RESOLVED_SHARE,
};
const split = { ...adi, engine: sabrYanenko, own: gridSource(sabrYanenko, yanenko) };

type Row = [
  subject: Pick<DialledSpec, 'engine' | 'own' | 'paramsOf'>,
  name: string,
  regime: Regime,
  against: PriceSource,
  runs: number,
  thoroughRuns: number,
];

const ROWS: readonly Row[] = [
  [fourier, 'whole-range-uncorrelated', wholeUncorrelated, uncorrelated, 8, 350],
  [fourier, 'whole-range-lognormal', wholeLognormal, uncorrelated, 24, 150],
  [fourier, 'whole-range-infinite-expiry', wholeSpentVol, spent, 6, 200],
  [fourier, 'whole-range-cev', wholeConstantVol, cev, 5, 100],
  [adi, 'whole-range', sabrWhole, fourier.own, 8, 400],
  [adi, 'whole-range-cev', wholeDriftingVol, cev, 5, 100],
  [split, 'whole-range', sabrWhole, fourier.own, 10, 200],
  [split, 'whole-range-cev', wholeDriftingVol, cev, 5, 100],
  [split, 'whole-range-mean-reversion', wholeReverting, adi.own, 10, 150],
];

export const sabrWholeRange: readonly Claim[] = ROWS.map(
  ([subject, name, regime, against, runs, thoroughRuns]) =>
    dialledClaim({ ...subject, name, regime, against, runs, thoroughRuns }),
);
