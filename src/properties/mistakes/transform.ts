/** Prices by a transform as people compute them, with the shortcuts that they take. */
import type { AnyParams, Model } from '../../core/model.js';
import { Cumulant } from '../../core/transform.js';
import { gaussLaguerre } from '../../numerics/gauss-laguerre.js';
import { gaussLegendre } from '../../numerics/gauss-legendre.js';
import type { Fitter } from '../examiner/role.js';
import type { OptionMistake, WrongMethod } from '../roles/misreadings.js';
import type { OptionBatch } from '../roles/option-batch.js';

/** A transform as it is usually coded: past a moment's explosion it still gives numbers. */
export interface CodedCumulant extends Cumulant {
  /** At the last s: how often the original form's logarithm has left its branch, and what a turn adds. */
  branch?(): { readonly turns: number; readonly phase: number };
}

export interface TransformModel {
  transformOf(params: AnyParams, expiry: number): CodedCumulant;
  /** A variance of the log forward that published code sizes a cosine range by, beside the true one. */
  printedVariance?(params: AnyParams, expiry: number): number;
}

export function asCoded({ transform }: Model): TransformModel | undefined {
  return transform && { transformOf: (params, expiry) => new Cumulant(transform(params, expiry)) };
}

type FormName = 'two-integrals' | 'lewis' | 'attari' | 'carr-madan';

interface Settings {
  readonly form: FormName;
  readonly start: number;
  readonly limit: number;
  readonly damping: number;
  /** The logarithm is the principal one, in the original form of the transform. */
  readonly isPrincipal: boolean;
  /** A fixed rule, in place of one that converges. */
  readonly rule: { readonly nodes: readonly number[]; readonly weights: readonly number[] };
  /** An FFT's step in frequency, and whether it weighs by Simpson's rule or the trapezoid's. */
  readonly step: number;
  readonly isSimpson: boolean;
  /** An FFT's strikes: their spacing in logarithm, the one they are counted from, and the rule between. */
  readonly grid: {
    readonly spacing: number;
    readonly origin: 'one' | 'spot' | 'forward';
    readonly rule: 'log' | 'linear' | 'nearest';
  };
}

/** The integral of Re[weight(u) exp(-i u k) E[(F_T / F)^(power + i u)]], times `scale`, with k = ln(K / F). */
interface Term {
  readonly power: number;
  weight(u: number): readonly [re: number, im: number];
  scale(k: number): number;
}

/** Each gives a call on a forward of 1, as `base` plus its terms over pi. */
function formOf(name: FormName, alpha: number): { base(k: number): number; terms: Term[] } {
  const overIU: Term['weight'] = (u) => [0, -1 / u];
  const minusStrike: Term['scale'] = (k) => -Math.exp(k);
  switch (name) {
    case 'two-integrals':
      return {
        base: (k) => -Math.expm1(k) / 2,
        terms: [
          { power: 1, weight: overIU, scale: () => 1 },
          { power: 0, weight: overIU, scale: minusStrike },
        ],
      };
    case 'lewis':
      return {
        base: () => 1,
        terms: [
          { power: 0.5, weight: (u) => [1 / (u * u + 0.25), 0], scale: (k) => -Math.exp(k / 2) },
        ],
      };
    case 'attari':
      return {
        base: (k) => 1 - Math.exp(k) / 2,
        terms: [
          {
            power: 0,
            weight: (u) => [1 / (1 + u * u), -1 / (u * (1 + u * u))],
            scale: minusStrike,
          },
        ],
      };
    case 'carr-madan': {
      const weight: Term['weight'] = (u) => {
        const [re, im] = [alpha * (alpha + 1) - u * u, (2 * alpha + 1) * u];
        return [re / (re * re + im * im), -im / (re * re + im * im)];
      };
      return {
        base: () => 0,
        terms: [{ power: alpha + 1, weight, scale: (k) => Math.exp(-alpha * k) }],
      };
    }
  }
}

const RULE = gaussLegendre(12);

/** The first panel's width, the most that the integrand's logarithm may move in one, and the most nodes. */
const PANELS = { first: 1e-3, turn: 5, nodes: 4096 };

const MOST_FFT_NODES = 16_384;

/** What is left of the integral is then below this, on a forward of 1. */
const NEGLIGIBLE = 1e-11;

/** By strike; undefined if it takes too many nodes. */
function integrate(
  transform: CodedCumulant,
  term: Term,
  ks: readonly number[],
  settings: Partial<Settings>,
): number[] | undefined {
  const { start = 0, limit = Infinity, isPrincipal, rule, step, isSimpson } = settings;
  const sums = ks.map(() => 0);
  const reach = Math.max(...ks.map((k) => Math.abs(term.scale(k))));
  let nodes = 0;
  /** Returns a bound on what lies beyond. */
  const add = (u: number, width: number): number => {
    transform.at(term.power, u);
    const { turns = 0, phase = 0 } = (isPrincipal && transform.branch?.()) || {};
    const [re, im] = term.weight(u);
    const [size, angle] = [Math.exp(transform.re), transform.im + turns * phase];
    for (let i = 0; i < ks.length; i++)
      sums[i] +=
        width * size * (re * Math.cos(angle - u * ks[i]) - im * Math.sin(angle - u * ks[i]));
    nodes++;
    return reach * Math.exp(transform.envelope) * Math.hypot(re, im) * (u + 1);
  };
  const outlasts = (u: number): boolean => u < limit && add(u, 0) > NEGLIGIBLE;
  if (rule) {
    rule.nodes.forEach((u, i) => add(u, rule.weights[i]));
    return sums;
  }
  if (step !== undefined) {
    if (outlasts(step * MOST_FFT_NODES)) return undefined;
    for (let j = 0; j * step < limit && j <= MOST_FFT_NODES; j++) {
      const share = (isSimpson ? (3 - (-1) ** j) / 3 : 1) / (j === 0 ? 2 : 1);
      if (add(j * step, share * step) < NEGLIGIBLE) break;
    }
    return sums;
  }
  const stateAt = (u: number): readonly [re: number, im: number, turns: number] => {
    transform.at(term.power, u);
    return [transform.re, transform.im, (isPrincipal && transform.branch?.().turns) || 0];
  };
  const fastest = Math.max(...ks.map(Math.abs));
  const farthest = (PANELS.turn * PANELS.nodes) / RULE.nodes.length / fastest;
  if (outlasts(farthest)) return undefined;
  for (let from = start, width = PANELS.first; from < limit;) {
    const before = stateAt(from + 1e-9 * width);
    let end = Math.min(from + width, limit);
    // The integrand jumps where the logarithm does, so a panel ends there.
    for (let low = from; stateAt(end)[2] !== before[2] && end - low > 1e-7 * width;) {
      const middle = (low + end) / 2;
      if (stateAt(middle)[2] === before[2]) low = middle;
      else end = middle;
    }
    const rest = RULE.nodes.reduce(
      (_, node, i) => add(from + node * (end - from), RULE.weights[i] * (end - from)),
      0,
    );
    if (!(rest > NEGLIGIBLE)) break;
    if (nodes > PANELS.nodes) return undefined;
    const after = stateAt(end);
    const pace = fastest + Math.hypot(after[0] - before[0], after[1] - before[1]) / (end - from);
    [from, width] = [end, Math.min(end, 4 * width, PANELS.turn / pace)];
  }
  return sums;
}

export function timeValueOf(call: number, forward: number, strike: number): number {
  return call - Math.max(forward - strike, 0);
}

function pricerFor(model: TransformModel): WrongMethod<Settings>['price'] {
  return ({ params, market, contracts }, settings, exact, spend) => {
    const { forward, spot, expiry } = market;
    const { form, damping = NaN, grid } = settings;
    const callsAt = (strikes: readonly number[]): number[] => {
      const ks = strikes.map((strike) => Math.log(strike / forward));
      const { base, terms = [] } = form ? formOf(form, damping) : {};
      const transform = model.transformOf(params, expiry);
      const parts = terms.map((term) => integrate(transform, term, ks, settings));
      spend(transform.evaluations * ks.length);
      // An integrand that slow to die is beyond any shortcut that could be recognised.
      if (!base || parts.includes(undefined))
        return exact(strikes).map((price, i) => price + Math.max(forward - strikes[i], 0));
      return ks.map(
        (k, i) =>
          forward *
          terms.reduce(
            (sum, term, j) => sum + (term.scale(k) * Number(parts[j]?.[i])) / Math.PI,
            base(k),
          ),
      );
    };
    const strikes = contracts.map(({ strike }) => strike);
    if (!grid) return callsAt(strikes).map((call, i) => timeValueOf(call, forward, strikes[i]));
    const origin = { one: 1, spot, forward }[grid.origin];
    const places = strikes.map((strike) => Math.log(strike / origin) / grid.spacing);
    const nodes = places.flatMap((place) =>
      [0, 1].map((next) => origin * Math.exp((Math.floor(place) + next) * grid.spacing)),
    );
    const calls = callsAt(nodes);
    return strikes.map((strike, i) => {
      const [low, high, part] = [nodes[2 * i], nodes[2 * i + 1], places[i] - Math.floor(places[i])];
      const share = { log: part, linear: (strike - low) / (high - low), nearest: Math.round(part) }[
        grid.rule
      ];
      return timeValueOf(calls[2 * i] + share * (calls[2 * i + 1] - calls[2 * i]), forward, strike);
    });
  };
}

/** The values that code is seen to use, from which each fit starts. */
const USUAL = {
  limits: [
    5, 10, 15, 20, 25, 30, 40, 50, 60, 75, 85, 100, 125, 150, 175, 200, 250, 300, 400, 500, 600,
    750, 1000, 1500, 2000, 5000,
  ],
  laguerreNodes: [8, 12, 15, 16, 20, 24, 32, 48, 64, 96, 100, 128, 144, 192],
  starts: [1e-4, 1e-3, 1e-2, 0.1],
  dampings: [0.25, 0.5, 0.75, 1, 1.1, 1.2, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 5],
  steps: [0.05, 0.1, 0.125, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 1],
  sizes: [64, 128, 256, 512, 1024, 2048, 4096, 8192, 16_384, 32_768],
};

let laguerreRules: Settings['rule'][] | undefined;

/** The code's own rule meets a jump or a pole less well than ours. */
const ROUGH_SLACK = 0.1;

export function integralMistakes(
  model: TransformModel,
): (batch: OptionBatch, fitter: Fitter<OptionMistake>) => Generator<OptionMistake> {
  const price = pricerFor(model);
  const mistake = (
    id: string,
    values: Record<string, number>,
    settings: Partial<Settings>,
    slack?: number,
  ): OptionMistake => ({
    cause: { id, inputs: [], ...(settings.form && { form: settings.form }), values },
    ...{ method: { price, settings }, slack },
  });
  return function* ({ params, market }, fitter) {
    const { transform, branch } = model.transformOf(params, market.expiry);
    const solved = function* (
      mistakeAt: (value: number) => OptionMistake,
      guesses: readonly number[],
    ): Generator<OptionMistake> {
      const value = fitter.solve(mistakeAt, guesses);
      if (value !== undefined && value > 0) yield fitter.rounded(mistakeAt, value);
    };
    for (const form of ['two-integrals', 'lewis', 'attari'] as const) {
      yield* solved((limit) => mistake('integral-cut', { limit }, { form, limit }), USUAL.limits);
      yield* solved(
        (start) => mistake('integral-start', { start }, { form, start: Math.abs(start) }),
        USUAL.starts,
      );
      for (const rule of (laguerreRules ??= USUAL.laguerreNodes.map(gaussLaguerre)))
        yield mistake(
          'laguerre-nodes',
          { nodes: rule.nodes.length, limit: Math.round(Math.max(...rule.nodes)) },
          { form, rule },
        );
      if (branch)
        yield mistake('principal-logarithm', {}, { form, isPrincipal: true }, ROUGH_SLACK);
    }
    const form = 'carr-madan';
    for (const damping of USUAL.dampings) {
      const explodes = transform.stripWidth(1, damping, 1) < damping;
      if (explodes) yield mistake('damping', { damping }, { form, damping }, ROUGH_SLACK);
      else {
        yield* solved(
          (limit) => mistake('integral-cut', { limit, damping }, { form, damping, limit }),
          USUAL.limits,
        );
        if (branch)
          yield mistake(
            'principal-logarithm',
            { damping },
            { form, damping, isPrincipal: true },
            ROUGH_SLACK,
          );
      }
      for (const step of USUAL.steps) {
        yield* [true, false].map((isSimpson) =>
          mistake(
            explodes ? 'damping' : 'fft-step',
            { damping, step },
            { form, damping, step, isSimpson },
          ),
        );
      }
    }
    const spans = [
      ...USUAL.limits.filter((limit) => limit >= 50),
      ...USUAL.sizes.flatMap((size) => USUAL.steps.map((step) => size * step)),
    ];
    for (const spacing of new Set(
      spans.map((span) => (2 * Math.PI) / Number(span.toPrecision(10))),
    )) {
      for (const origin of ['one', 'spot', 'forward'] as const) {
        yield* (['log', 'linear', 'nearest'] as const).map((rule) => {
          const found = mistake('fft-grid', { spacing }, { grid: { spacing, origin, rule } });
          return { ...found, cause: { ...found.cause, form: rule } };
        });
      }
    }
  };
}
