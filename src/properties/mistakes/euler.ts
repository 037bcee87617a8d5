/**
 * Euler schemes as people write them, priced by conditioning on the path of the volatility: the log of
 * the forward is then normal, so a few thousand paths give the scheme's own price to a few basis points.
 */
import { blackPrice } from '../../core/black.js';
import type { AnyParams } from '../../core/model.js';
import { leastSquares } from '../../numerics/least-squares.js';
import { RandomStream } from '../../reference/simulation/random-stream.js';
import type { Fitter } from '../examiner/role.js';
import type { ExactPrices, OptionMistake } from '../roles/misreadings.js';
import type { OptionBatch } from '../roles/option-batch.js';
import { timeValueOf } from './transform.js';

export interface EulerModel {
  /** What is done to a negative variance, each a cause's id. The first is the sound one. */
  readonly fixes: readonly string[];
  correlation(params: AnyParams): number;
  /** Adds up a path's variance, and its vol times its own shocks, over `steps` normals from `from` on. */
  path(
    params: AnyParams,
    fix: number,
    dt: number,
    normals: Float64Array,
    from: number,
    steps: number,
    sums: Float64Array,
  ): void;
  /** Steps longer than this are unstable. */
  longestStep(params: AnyParams): number;
}

interface Settings {
  readonly fix: number;
  readonly steps: number;
  readonly isPerYear: boolean;
  readonly lacksIto: boolean;
}

const PATHS = 8000;
const MOST_STEPS = 1600;

/** Paths are overlapping windows on one run of normals, which stay all but independent at this stride. */
const STRIDE = 257;
let normals: Float64Array | undefined;

const USUAL_STEPS = [
  2, 4, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50, 64, 80, 100, 128, 160, 200, 252, 365, 500, 1000,
];

/** Our scheme is not quite theirs, and has noise of its own. */
const SLACK = 0.1;

/** Steps for a missing drift, which is no matter of steps. */
const FINE = { steps: 64, ofLongest: 0.5 };

function schemePrices(
  model: EulerModel,
  { params, market, contracts }: OptionBatch,
  fix: number,
  steps: number,
  lacksIto: boolean,
): number[] {
  const { forward, expiry } = market;
  if (steps > MOST_STEPS) return contracts.map(() => NaN);
  if (!normals)
    new RandomStream('euler schemes').fillNormals(
      (normals = new Float64Array(PATHS * STRIDE + MOST_STEPS)),
    );
  const rho = model.correlation(params);
  const sums = new Float64Array(2);
  const paths = Array.from({ length: PATHS }, (_, path) => {
    model.path(params, fix, expiry / steps, normals as Float64Array, path * STRIDE, steps, sums);
    const [variance, shock] = sums;
    const martingale = Math.exp(rho * shock - (rho * rho * variance) / 2);
    const level = forward * martingale * (lacksIto ? Math.exp(variance / 2) : 1);
    return {
      level,
      vol: Math.sqrt((1 - rho * rho) * variance),
      controls: [1, martingale - 1, shock, shock * shock - variance],
    };
  });
  const rows = paths.map(({ controls }) => controls);
  return contracts.map(({ strike, option }) => {
    const sign = option === 'call' ? 1 : -1;
    const values = paths.map(
      ({ level, vol }) => blackPrice(level, strike, 1, vol) + Math.max(sign * (level - strike), 0),
    );
    // Each control has a mean of zero, so the intercept is the price.
    const price =
      (
        leastSquares(rows, values) ??
        leastSquares(
          rows.map(() => [1]),
          values,
        )
      )?.coefficients[0] ?? NaN;
    return timeValueOf(option === 'call' ? price : price + forward - strike, forward, strike);
  });
}

export function eulerMistakes(
  model: EulerModel,
): (batch: OptionBatch, fitter: Fitter<OptionMistake>) => Generator<OptionMistake> {
  const price = (batch: OptionBatch, settings: Partial<Settings>, exact: ExactPrices): number[] => {
    const { fix = 0, steps, isPerYear, lacksIto = false } = settings;
    const { expiry } = batch.market;
    if (steps !== undefined)
      return schemePrices(
        model,
        batch,
        fix,
        isPerYear ? Math.ceil(steps * expiry) : steps,
        lacksIto,
      );
    const fine = Math.max(
      FINE.steps,
      Math.ceil(expiry / (FINE.ofLongest * model.longestStep(batch.params))),
    );
    const [without, sound] = [true, false].map((lacks) =>
      schemePrices(model, batch, 0, fine, lacks),
    );
    return exact(batch.contracts.map(({ strike }) => strike)).map(
      (own, i) => own + without[i] - sound[i],
    );
  };
  const mistake = (cause: OptionMistake['cause'], settings: Partial<Settings>): OptionMistake => ({
    ...{ cause, method: { price, settings }, slack: SLACK, isSlow: true },
  });
  return function* (_batch, fitter) {
    yield mistake({ id: 'no-ito-term', inputs: [], values: {} }, { lacksIto: true });
    for (const [fix, id] of model.fixes.entries()) {
      for (const isPerYear of [false, true]) {
        const mistakeAt = (index: number): OptionMistake => {
          const steps = USUAL_STEPS[index];
          return mistake(
            { id, inputs: [], ...(isPerYear && { form: 'per-year' }), values: { steps } },
            { fix, steps, isPerYear },
          );
        };
        // The bias falls steadily with the steps, so strides that halve find the best number.
        let best = {
          index: USUAL_STEPS.length >> 1,
          misfit: fitter.misfit(mistakeAt(USUAL_STEPS.length >> 1)),
        };
        for (const stride of [6, 3, 2, 1]) {
          const next = [best.index - stride, best.index + stride].filter(
            (index) => index in USUAL_STEPS,
          );
          best = [
            best,
            ...next.map((index) => ({ index, misfit: fitter.misfit(mistakeAt(index)) })),
          ].sort((a, b) => a.misfit - b.misfit)[0];
        }
        yield mistakeAt(best.index);
      }
    }
  };
}
