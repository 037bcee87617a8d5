/** Tries a pricer or a solver on a few ordinary options, to learn how it answers. */
import { DOUBLE_PRECISION } from '../../core/implementation.js';
import type { Method } from '../../core/method.js';
import type { Convention } from '../../core/model.js';
import type { Coverage, Valuation } from '../../core/pricer.js';
import { getModel } from '../../models/index.js';
import type { Code, Returned } from '../code.js';
import { settlementOf } from '../conventions.js';
import type { Declaration } from '../declaration.js';
import type { ValueOrReason } from '../read-value.js';
import { ask, isValuation, observe, readAll, valuesOf, withLayout } from './observe.js';
import { probeGreeks, roundingOfGreeks } from './probe-greeks.js';
import { probePrecision } from './probe-precision.js';
import { probeScatter } from './probe-scatter.js';
import { ADVICE, mistakenFor, type Observed } from './recognise.js';
import { distanceFromTruth } from './rough-truth.js';
import { sampleOf, type Sample, type SampleShape } from './samples.js';
import { unjudgedFields, unjudgedNotes, unreadParts } from './unjudged.js';
import { Unusable } from './unusable.js';

const SMILE: SampleShape = { deviations: [-1, -0.5, 0.1, 0.5, 1] };
const ONE_OPTION: SampleShape = { deviations: [0.1] };
const OTHER_LEVEL = 0.125;

/** A call at the mirrored strike has the shape of a put. That is a bug, and not a put. */
const OTHER_TYPE_ERROR = 0.05;

export interface ProbeOptions {
  readonly methods: readonly Method[];
  /** Giving no value is left for the claims to report. */
  readonly mayBeMute: boolean;
}

/** Five strikes in under this many times the time of one were priced together. */
const BATCH_RATIO = 2;

export function timed<T>(work: () => T): [result: T, seconds: number] {
  const start = performance.now();
  return [work(), (performance.now() - start) / 1000];
}

/** Whether it is in percent. Any other mistake about what it returns is refused. */
function checkReturns(
  known: Declaration,
  first: Observed,
  observeAt: (shape: SampleShape) => Observed,
  { methods, mayBeMute }: ProbeOptions,
): boolean {
  const { returns, coverage, target } = known;
  const [, ...otherTypes] = returns === 'price' ? coverage.options : [];
  for (const observed of [first, ...otherTypes.map((option) => observeAt({ ...SMILE, option }))]) {
    const { option } = observed.sample.request;
    const elsewhere = (): Observed => observeAt({ ...SMILE, option, level: OTHER_LEVEL });
    const found = mistakenFor(returns === 'price' ? option : returns, observed, elsewhere);
    if (found === undefined) continue;
    if (returns === 'price' && (found === 'call' || found === 'put')) {
      const { sample, values } = observed;
      const asFound = { ...sample, request: { ...sample.request, option: found } };
      if (distanceFromTruth(known, { sample: asFound, values }, methods) > OTHER_TYPE_ERROR)
        continue;
    }
    if (found === 'percent' && mayBeMute) return true;
    const asked = returns === 'price' ? `${option} prices` : returns.replace('-vol', ' vols');
    const shown = observed.values.map((value) => Number(value.toPrecision(3))).join(', ');
    const isOtherType = otherTypes.length > 0 && (found === 'call' || found === 'put');
    const usual = target.role === 'solver' ? ADVICE[found].replace(/; pass.*/, '') : ADVICE[found];
    const advice = isOtherType
      ? `the prices of ${found}s; pass --returns ${found} if it prices no others, and otherwise it mixes up calls and puts`
      : usual;
    const gave = `asked for ${asked.replace('black', 'Black')} at rising strikes, it gave ${shown}`;
    throw new Unusable(`${gave}, which look like ${advice}`);
  }
  return false;
}

/** With no rates, a Greek to the forward is one to the spot. */
function withoutRates({ options, held }: Coverage): Coverage {
  return { options, held: { rate: 0, dividend: 0, ...held } };
}

/** Such code takes a logarithm of what we give it, so it never reaches a check that would name that. */
function conventionAdvice(code: Code, known: Declaration, sample: Sample): string {
  const { conventions = [] } = known.target.model ? getModel(known.target.model) : {};
  const hasValueUnder = ({ args }: Convention): boolean => {
    const positive = Object.keys(args).map((name) => [name, Math.abs(Number(sample.params[name]))]);
    const asked = { ...sample, params: { ...sample.params, ...Object.fromEntries(positive) } };
    const returned = ask(code, known, asked);
    return valuesOf(readAll(withLayout(known, asked, returned), asked, returned)).some(
      Number.isFinite,
    );
  };
  return conventions
    .filter((convention) => convention.needsPositive && hasValueUnder(convention))
    .map(
      (convention) =>
        `. If ${convention.meaning}, ${settlementOf(convention, known.argumentNames)}`,
    )
    .join('');
}

export function probeOptions(code: Code, stated: Declaration, options: ProbeOptions): Declaration {
  const one = sampleOf(stated, ONE_OPTION);
  const askOne = (seed: number): [readonly Returned[], number] =>
    timed(() => code.options({ ...one, seed: one.seed && seed }));
  // The first call pays for start-up, and the second may still be compiling.
  const repeats = [askOne(1), askOne(2), askOne(3)];
  const secondsPerCall = Math.min(...repeats.map(([, seconds]) => seconds));
  const smile = sampleOf(stated, { ...SMILE, variant: 1 });
  const [answers, seconds] = timed(() => ask(code, { ...stated, secondsPerCall }, smile));

  // Only the value counts: a record may also hold the time taken.
  const firstEntries = { ...stated, tuple: { call: 0, put: 0 } };
  const repeated = repeats.flatMap(([given]) => valuesOf(readAll(firstEntries, one, given)));
  const isRandom = new Set(repeated).size > 1;
  const batches = seconds < BATCH_RATIO * secondsPerCall;
  const known = withLayout({ ...stated, secondsPerCall, batches, isRandom }, smile, answers);

  const readings = readAll(known, smile, answers);
  const valuations = readings.filter(isValuation);
  if (valuations.length === 0 && repeated.every(Number.isNaN)) {
    const [{ reason, misshapen }] = readings as Exclude<ValueOrReason, Valuation>[];
    if (options.mayBeMute && !misshapen) return known;
    throw new Unusable(
      `has no value for ordinary options: ${reason}${conventionAdvice(code, known, smile)}`,
    );
  }
  const observeAt = (shape: SampleShape): Observed => observe(code, known, shape);
  const values = valuesOf(readings);
  // What is taken from paths is a price, however wrong.
  const inPercent =
    !known.givesPaths && checkReturns(known, { sample: smile, values }, observeAt, options);
  const precision = probePrecision(values, (shape) => observeAt(shape).values, known);
  const greeks = [
    ...new Set(valuations.flatMap((valuation) => Object.keys(valuation.greeks ?? {}))),
  ];
  const greekConventions = probeGreeks(code, { ...known, greeks }, options.methods);
  const unjudged = unjudgedFields(answers[0], greeks);
  const isUnsettled = greeks.length > 0 && known.isOnForward && !greekConventions;
  return {
    ...known,
    ...{ inPercent, precision, greeks, greekConventions },
    greekRounding: roundingOfGreeks(code, { ...known, greeks, precision }, valuations),
    unread: unreadParts(known, answers[0], unjudged),
    answers: [...known.answers, ...(greeks.length > 0 ? (['greeks'] as const) : [])],
    coverage: isUnsettled ? withoutRates(known.coverage) : known.coverage,
    scatter: probeScatter(
      { ...known, precision },
      one,
      repeats.flatMap(([given]) => readAll(known, one, given)),
      observeAt,
    ),
    notes: [
      ...known.notes,
      ...unjudgedNotes(unjudged),
      ...(precision === DOUBLE_PRECISION
        ? []
        : [`precision of its answers: ${precision.description}`]),
    ],
  };
}
