/**
 * A drift that does not keep the forward a martingale, as with a missing or wrong compensator. The
 * code's forward F' is then not F, and what that does to a price depends on how it is priced.
 */
import type { Case } from '../../core/model.js';
import type { ExactPrices, OptionMistake } from '../roles/misreadings.js';
import type { OptionBatch } from '../roles/option-batch.js';
import { timeValueOf } from './transform.js';

type Rate = (params: Case) => number;

/** A yearly term of the drift of ln F: the right one, and by each slip's id the one that is coded. */
interface DriftTerm {
  readonly cause: string;
  readonly right: Rate;
  readonly slips: Readonly<Record<string, Rate>>;
}

const meanJump: Rate = ({ muJ, sigmaJ }) => Math.expm1(muJ + sigmaJ ** 2 / 2);

export const JUMP_DRIFT: DriftTerm = {
  cause: 'compensator',
  right: (params) => -params.lambda * meanJump(params),
  slips: {
    missing: () => 0,
    negated: (params) => params.lambda * meanJump(params),
    'no-intensity': (params) => -meanJump(params),
    'mean-log-jump': ({ lambda, muJ }) => -lambda * muJ,
    'log-of-mean-jump': ({ lambda, muJ, sigmaJ }) => -lambda * (muJ + sigmaJ ** 2 / 2),
    'no-jump-variance': ({ lambda, muJ }) => -lambda * Math.expm1(muJ),
    'whole-jump-variance': ({ lambda, muJ, sigmaJ }) => -lambda * Math.expm1(muJ + sigmaJ ** 2),
    'no-minus-one': (params) => -params.lambda * (meanJump(params) + 1),
  },
};

const omegaWith =
  (varianceShare: number): Rate =>
  ({ sigma, nu, theta }) =>
    Math.log1p(-nu * (theta + varianceShare * sigma ** 2)) / nu;

const omega = omegaWith(1 / 2);

export const VARIANCE_GAMMA_DRIFT: DriftTerm = {
  cause: 'compensator',
  right: omega,
  slips: {
    missing: () => 0,
    negated: (params) => -omega(params),
    'no-variance': omegaWith(0),
    'whole-variance': omegaWith(1),
    'variance-added': omegaWith(-1 / 2),
    'not-over-nu': (params) => params.nu * omega(params),
    brownian: ({ sigma, theta }) => -theta - sigma ** 2 / 2,
    lognormal: ({ sigma }) => -(sigma ** 2) / 2,
  },
};

export const ITO_DRIFT: DriftTerm = {
  cause: 'no-ito-term',
  right: ({ sigma }) => -(sigma ** 2) / 2,
  slips: { missing: () => 0 },
};

/** Undiscounted prices under F', with the probability of exercise that goes with them. */
interface Drifted {
  readonly call: number;
  readonly put: number;
  readonly exercised: number;
  readonly strike: number;
  /** F' over F. */
  readonly growth: number;
  readonly forward: number;
}

/** By each method: its call, or its put turned into a call by parity at the true forward. */
const METHODS: readonly ((own: Drifted, isCall: boolean) => number)[] = [
  // Each payoff by itself, as a simulation does.
  ({ call, put, forward, strike }, isCall) => (isCall ? call : put + forward - strike),
  // Carr and Madan, with puts by parity.
  ({ call }) => call,
  // Lewis, or cosines with calls by parity.
  ({ put, forward, strike }) => put + forward - strike,
  // Two probabilities, the first divided by F, and then by the transform's own mean.
  ({ call, put, forward, strike }) => (call + put + forward - strike) / 2,
  ({ call, exercised, strike, growth }) =>
    (call + strike * exercised) / growth - strike * exercised,
  // Merton's series, whose discounting takes the same rate: by itself, or with puts by parity.
  ({ call, put, growth, forward, strike }, isCall) =>
    isCall ? call / growth : put / growth + forward - strike,
  ({ call, growth }) => call / growth,
];

/** The step in the strike from which a probability is differenced, relatively. */
const STRIKE_STEP = 1e-3;

interface DriftSettings {
  readonly error: Rate;
  readonly method: (typeof METHODS)[number];
}

function price(
  { params, market, contracts }: OptionBatch,
  settings: object,
  exact: ExactPrices,
): number[] {
  const { error, method } = settings as DriftSettings;
  const { forward, expiry } = market;
  const growth = Math.exp(error(params as Case) * expiry);
  if (!(growth > 0 && growth < Infinity)) return contracts.map(() => NaN);
  // Prices are homogeneous in the forward and the strike, so the true smile gives them.
  const strikes = contracts.flatMap(({ strike }) =>
    [1, 1 - STRIKE_STEP, 1 + STRIKE_STEP].map((move) => (move * strike) / growth),
  );
  const calls = exact(strikes).map(
    (value, i) => growth * (value + Math.max(forward - strikes[i], 0)),
  );
  return contracts.map(({ strike, option }, i) => {
    const [call, lower, higher] = calls.slice(3 * i);
    const put = call - (growth * forward - strike);
    const exercised = (lower - higher) / (2 * STRIKE_STEP * strike);
    const coded = method({ call, put, exercised, strike, growth, forward }, option === 'call');
    return timeValueOf(coded, forward, strike);
  });
}

export function driftMistakes({ cause, right, slips }: DriftTerm): () => OptionMistake[] {
  const mistakes = Object.entries(slips).flatMap(([form, coded]) =>
    METHODS.map((method): OptionMistake => {
      const settings: DriftSettings = { error: (params) => coded(params) - right(params), method };
      return { cause: { id: cause, inputs: [], form, values: {} }, method: { price, settings } };
    }),
  );
  return () => mistakes;
}
