/** Tries a calibrator on one ordinary surface. */
import type { VolQuote } from '../../core/calibrator.js';
import { showValue } from '../../core/errors.js';
import type { Method } from '../../core/method.js';
import { getModel, type AnyParams, type ModelName } from '../../models/index.js';
import { groupBy } from '../../numerics/statistics.js';
import type { Code } from '../code.js';
import type { Declaration } from '../declaration.js';
import { ordinaryGrid } from '../implementations.js';
import { measurePrecision } from '../precision.js';
import { isRecord } from '../read-value.js';
import { timed } from './probe-options.js';
import { trueVols } from './rough-truth.js';
import { sampleOf } from './samples.js';
import { Unusable } from './unusable.js';

function ordinaryQuotes(
  model: ModelName,
  params: AnyParams,
  expiryCount: number,
  methods: readonly Method[],
): VolQuote[] {
  const { example, quoting } = getModel(model);
  const { forward } = example;
  const smiles = groupBy(ordinaryGrid(model, 1), ({ expiry }) => expiry).slice(0, expiryCount);
  return smiles.flatMap((points) => {
    const [{ expiry }] = points;
    const strikes = points.map(({ logMoneyness }) => quoting.strikeAt(forward, logMoneyness));
    const vols = trueVols(methods, model, params, { forward, expiry, strikes });
    return strikes.map((strike, i) => ({ forward, strike, expiry, vol: vols[i] }));
  });
}

export function probeFit(
  code: Code,
  stated: Declaration,
  model: ModelName,
  methods: readonly Method[],
): Declaration {
  const { required, parameters } = getModel(model);
  const { params } = sampleOf(stated, { deviations: [] });
  const usuallyHeld = stated.canHold.filter((name) => parameters[name].usuallyHeld);
  const held = [...stated.mustHold, ...usuallyHeld];
  // Models whose parameters a desk partly chooses are fitted to one expiry at a time.
  const isSmile = stated.fitsOneExpiry || required.some((name) => parameters[name].usuallyHeld);
  const quotes = ordinaryQuotes(model, params, isSmile ? 1 : Infinity, methods);
  const known = Object.fromEntries(held.map((name) => [name, params[name]]));
  const [returned, secondsPerCall] = timed(() => code.fit(quotes, known));
  if ('reason' in returned)
    throw new Unusable(`has no fit for ordinary quotes: ${returned.reason}`);
  const [fitted] = [returned.value].flat();
  // Finding no solution is a verdict on the calibrator, not a misunderstanding.
  if (Array.isArray(returned.value) && fitted === undefined) return { ...stated, secondsPerCall };
  const free = required.filter((name) => !held.includes(name));
  const missing = free.filter((name) => !(isRecord(fitted) && typeof fitted[name] === 'number'));
  if (missing.length > 0) {
    throw new Unusable(
      `it returned ${showValue(returned.value)}, which lacks ${missing.join(', ')}${stated.fitAdvice ?? ''}`,
    );
  }
  const precision = measurePrecision(free.map((name) => (fitted as AnyParams)[name] ?? NaN));
  // A fit that stays at its round first guess would pass for a rounded one.
  const isCredible = precision.absolute + precision.relative < 1e-3;
  return { ...stated, secondsPerCall, precision: isCredible ? precision : stated.precision };
}
