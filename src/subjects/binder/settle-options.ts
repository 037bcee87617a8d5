/** Settles, by trying a pricer or solver, what its arguments' names leave open. */
import type { Method } from '../../core/method.js';
import type { OptionType } from '../../core/pricer.js';
import { getModel } from '../../models/index.js';
import type { Code } from '../code.js';
import type { Declaration } from '../declaration.js';
import { observe } from '../probe/observe.js';
import { looksLike, type Observed } from '../probe/recognise.js';
import { distanceFromTruth } from '../probe/rough-truth.js';
import { sampleOf, type SampleShape } from '../probe/samples.js';
import { Unusable } from '../probe/unusable.js';
import type { Exchange } from '../process/line.js';
import { refuseMissing, wrapperAdvice } from './advice.js';
import type { OptionsBinding } from './bind-options.js';
import {
  arrayOf,
  bindingNotes,
  boundCall,
  bySpelling,
  inputNamed,
  leafOf,
  scalarOf,
  wantsArray,
} from './call-values.js';
import { extractionNote, type Extraction } from './extraction.js';
import { asFlags, differences, type Matching, type Pairing } from './match-names.js';
import { chooseSpelling, spellingsOf, type SpellingOutcome } from './option-spelling.js';
import { boundCode, type Plan } from './plan.js';
import { settleGrid, settlePaths } from './settle-extraction.js';
import { literal, type Expression } from './argument.js';
import { STRIKE } from './vocabulary.js';

/** One strike on each side, where a call and a put are far apart. */
const BOTH_SIDES: SampleShape = { deviations: [-1, 1] };

/** With the right exponent, a change of units changes no vol. The room is for simulations. */
const RESCALING = { level: 16, tolerance: 0.03 };

/** Two answers this near, as a share, are to one option. The room is for simulations and grids. */
const SAME_OPTION = 0.2;

/** Enough paths for a verdict, from a wrapper that simulates one at a time. */
const WRAPPED_PATHS = 2000;

/**
 * `alone`: an array of one, for code that wants arrays of other inputs too.
 * `flipped`: a column where the source suggests a row, or the reverse.
 */
type StrikeForm = 'scalar' | 'array' | 'flipped' | 'alone';

interface WayToCall {
  readonly strikes: StrikeForm;
  readonly pairings: Matching;
  readonly option: Expression;
  readonly declaration: Declaration;
  readonly extraction?: Extraction;
}

function planOf(binding: OptionsBinding, way: WayToCall): { plan: Plan; call: Expression } {
  const { syntax } = binding.signature;
  const isFlipped = way.strikes === 'flipped';
  const takesAll = way.strikes === 'array' || isFlipped;
  const valueOf = (pairing: Pairing): Expression => {
    const { id } = pairing.input;
    if (id === 'option') return way.option;
    const isPerStrike = id === 'strike' || id === 'price';
    if (isPerStrike && takesAll) {
      return arrayOf(binding, pairing, inputNamed(syntax, `${id}s`), isFlipped);
    }
    const isArray = way.strikes === 'alone' && (isPerStrike || wantsArray(binding, pairing));
    if (!isArray) return scalarOf(syntax, pairing);
    const maker = syntax.make.single(syntax.make.input(id));
    return arrayOf(binding, pairing, { text: syntax.say.list([id]), maker });
  };
  const { model } = way.declaration.target;
  const optional = model ? getModel(model).optional : [];
  const bound = way.pairings.filter(({ input }) => optional.includes(input.id));
  const call = boundCall(binding, valueOf, way.pairings);
  const plan: Plan = {
    call: call.maker,
    form: takesAll ? 'all' : 'each',
    extraction: way.extraction,
    takesRealPart: binding.takesRealPart,
    lacks: optional.filter((name) => !binding.taken.has(name)),
    fallbacks: Object.fromEntries(
      bound.map((it) => [it.input.id, leafOf(binding, it).default?.value === null ? null : 0]),
    ),
  };
  return { plan, call };
}

function strikeForms(binding: OptionsBinding): StrikeForm[] {
  const arrays = binding.pairings.filter((it) => wantsArray(binding, it)).map((it) => it.input.id);
  const isInExpression = [...binding.given.values()].some(({ inputs }) =>
    inputs.includes('strike'),
  );
  if (isInExpression) return ['scalar', 'alone'];
  if (arrays.includes('expiry')) return ['alone', 'array', 'scalar'];
  const mayBeArray = binding.pairings.some(
    (it) => it.input.id === 'strike' && leafOf(binding, it).isVectorised,
  );
  return arrays.includes('strike') || mayBeArray
    ? ['array', 'scalar', 'alone']
    : ['scalar', 'array'];
}

class CallTester {
  constructor(
    private readonly exchange: Exchange,
    private readonly binding: OptionsBinding,
  ) {}

  observe(way: WayToCall, shape: SampleShape): Observed {
    return observe(this.codeOf(way), way.declaration, shape);
  }

  /** Numbers serve to settle names by, even if their imaginary parts will be refused. */
  private codeOf(way: WayToCall): Code {
    const plan = { ...planOf(this.binding, way).plan, snaps: true, takesRealPart: true };
    return boundCode(this.exchange, plan, way.declaration);
  }

  /** What it raises suggests that an argument wants something other than a number. */
  rejectsArguments(way: WayToCall): boolean {
    const [given] = this.codeOf(way).options(sampleOf(way.declaration, BOTH_SIDES));
    return 'reason' in given && this.binding.signature.syntax.misuse?.test(given.reason) === true;
  }

  trial(way: WayToCall, option: OptionType): SpellingOutcome {
    const { returns } = way.declaration;
    const observed = this.observe(way, { ...BOTH_SIDES, option });
    return { ...observed, isRight: looksLike(returns === 'price' ? option : returns, observed) };
  }

  /** With the option's type spelled, or the types that it covers. Undefined if it gives nothing. */
  withOption(way: WayToCall): WayToCall | undefined {
    const { binding } = this;
    const { coverage, returns, target } = way.declaration;
    if (way.extraction?.kind === 'paths') return way;
    const typeMatters = returns === 'price' || target.role === 'solver';
    const types = typeMatters ? coverage.options : coverage.options.slice(0, 1);
    const pairing = binding.pairings.find(({ input }) => input.id === 'option');
    if (pairing) {
      const spellings = spellingsOf(leafOf(binding, pairing), binding.signature);
      const found = chooseSpelling(spellings, types, (option, type) =>
        this.trial({ ...way, option }, type),
      );
      return (
        found && {
          ...way,
          option: bySpelling(
            binding.signature.syntax,
            found[types[0]],
            found[types[types.length - 1]],
          ),
        }
      );
    }
    const trials = types.map((type) => this.trial(way, type));
    if (!trials.some(({ values }) => values.some(Number.isFinite))) return undefined;
    // A pricer may return both types at once.
    const givesBoth =
      returns === 'price' &&
      trials.length > 1 &&
      trials[1].values.some((value, i) => {
        return Math.abs(value - trials[0].values[i]) > Math.min(value, trials[0].values[i]);
      });
    if (types.length === 1 || givesBoth || binding.taken.has('option')) return way;
    const byName = /put/i.test(binding.signature.name.replace(/[a-z]put|put[a-z]/gi, ''))
      ? 'put'
      : 'call';
    const only = types.find((_, i) => trials[i].isRight) ?? byName;
    return {
      ...way,
      declaration: { ...way.declaration, coverage: { ...coverage, options: [only] } },
    };
  }

  /**
   * Where a number is an array too, an array of the wrong shape is broadcast or recycled without
   * complaint. So strikes go in together only in a shape that gives each its own value.
   */
  withSafeShape(way: WayToCall): WayToCall {
    const { syntax } = this.binding.signature;
    if (way.strikes !== 'array' || !syntax.broadcasts) return way;
    const valuesBy = (strikes: StrikeForm): readonly number[] =>
      this.observe({ ...way, strikes }, BOTH_SIDES).values;
    const alone = valuesBy('scalar');
    if (!alone.every(Number.isFinite)) return way;
    const shapes: StrikeForm[] = syntax.transposed ? ['array', 'flipped'] : ['array'];
    const agrees = (strikes: StrikeForm): boolean =>
      valuesBy(strikes).every((value, i) => Math.abs(value / alone[i] - 1) < SAME_OPTION);
    return { ...way, strikes: shapes.find(agrees) ?? 'scalar' };
  }

  /** With each parameter that it lacks held at the value that it stands for. */
  withImplicit(way: WayToCall, name: string): WayToCall {
    const { declaration } = way;
    const { coverage, returns, target } = declaration;
    const values = (target.model && getModel(target.model).parameters[name].implicit) ?? [];
    const { level, tolerance } = RESCALING;
    for (const value of values) {
      const held = { ...coverage.held, [name]: value };
      const tried = {
        ...way,
        declaration: { ...declaration, coverage: { ...coverage, held } },
      };
      const [here, there] = [1, level].map(
        (at) => this.observe(tried, { deviations: [-0.1], level: at }).values[0],
      );
      if (Math.abs(there / here / (returns === 'black-vol' ? 1 : level) - 1) < tolerance)
        return tried;
    }
    const advice = `say which it stands for with --arg ${name}=VALUE`;
    throw new Unusable(
      `it takes no ${name}, and acts as for none of ${values.join(', ')}; ${advice}`,
    );
  }

  /** Names such as theta and eta are used both ways round. */
  requireNoCloserRival(way: WayToCall, methods: readonly Method[]): void {
    const distance = (pairings: Matching): number =>
      distanceFromTruth(way.declaration, this.observe({ ...way, pairings }, BOTH_SIDES), methods);
    const own = this.binding.rivals.length > 0 ? distance(way.pairings) : 0;
    const closer = this.binding.rivals.find((rival) => distance(rival) < own);
    if (!closer) return;
    const [usual, other] = [differences(way.pairings, closer), differences(closer, way.pairings)];
    const names = usual.map(({ name }) => name).join(' and ');
    throw new Unusable(
      `${names} are ambiguous; its answers are nearer the model's with ${asFlags(other)} than with ${asFlags(usual)}, so pass the one that you mean`,
    );
  }
}

/** For a function that takes no strike. */
function extractionOf(
  exchange: Exchange,
  binding: OptionsBinding,
  way: WayToCall,
  methods: readonly Method[],
): Extraction | undefined {
  const { declaration } = way;
  const { plan } = planOf(binding, way);
  if (declaration.givesPaths) {
    const remedy = wrapperAdvice(binding, declaration, (call) =>
      binding.signature.syntax.say.many(call, WRAPPED_PATHS),
    );
    return settlePaths(exchange, plan, declaration, remedy);
  }
  if (!binding.lacksStrike) return undefined;
  const grid = settleGrid(exchange, plan, declaration, methods);
  return grid ?? refuseMissing(binding, [STRIKE], declaration);
}

export function settleOptions(
  exchange: Exchange,
  binding: OptionsBinding,
  stated: Declaration,
  methods: readonly Method[],
): { readonly plan: Plan; readonly declaration: Declaration } {
  const tester = new CallTester(exchange, binding);
  const declaration = {
    ...stated,
    isOnForward: !binding.taken.has('spot'),
    coverage: { ...stated.coverage, held: binding.held },
  };
  const first = binding.pairings.find(({ input }) => input.id === 'option');
  const option = first
    ? spellingsOf(leafOf(binding, first), binding.signature)[0].call
    : literal('');
  const plain: WayToCall = { strikes: 'scalar', pairings: binding.pairings, option, declaration };
  const extraction = extractionOf(exchange, binding, plain, methods);
  const starts = extraction
    ? [{ ...plain, extraction }]
    : strikeForms(binding).map((strikes) => ({ ...plain, strikes }));
  let working: WayToCall | undefined;
  for (const start of starts) working ??= tester.withOption(start);
  const tookArrays = working?.strikes === 'array';
  working &&= tester.withSafeShape(working);
  if (working && binding.implicit.length > 0) {
    const held = binding.implicit.reduce((it, name) => tester.withImplicit(it, name), working);
    // Types could not be told apart by size while a parameter was wrong.
    const coverage = { ...held.declaration.coverage, options: stated.coverage.options };
    working = tester.withOption({ ...held, declaration: { ...declaration, coverage } });
  }
  if (working) tester.requireNoCloserRival(working, methods);
  // If nothing works, the probe that follows reports what the likeliest call raises.
  const way = working ?? starts[0];
  const { plan, call } = planOf(binding, way);
  const argumentNames = Object.fromEntries(way.pairings.map(({ input, name }) => [input.id, name]));
  const sharesDraws = plan.form === 'all' || extraction !== undefined;
  const notes = bindingNotes(binding, call);
  if (tookArrays && way.strikes === 'scalar') {
    notes.push('it is given one strike at a time, as it answers otherwise for an array of them');
  }
  if (extraction) notes.push(extractionNote(extraction, binding.signature.syntax));
  if (!working && tester.rejectsArguments(way)) {
    notes.push(`if it cannot be called so, ${wrapperAdvice(binding, stated)}`);
  }
  return { plan, declaration: { ...way.declaration, notes, argumentNames, sharesDraws } };
}
