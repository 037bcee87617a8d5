/** Settles, by trying a Python pricer or solver, what its arguments' names leave open. */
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
  leafOf,
  scalarOf,
  wantsArray,
} from './call-values.js';
import { extractionNote, type Extraction } from './extraction.js';
import { asFlags, differences, type Matching, type Pairing } from './match-names.js';
import { chooseSpelling, spellingsOf, type SpellingOutcome } from './option-spelling.js';
import { pythonCode, type Plan } from './plan.js';
import { settleGrid, settlePaths } from './settle-extraction.js';
import { literal, variableOf, type Expression } from './signature.js';
import { STRIKE } from './vocabulary.js';

/** One strike on each side, where a call and a put are far apart. */
const BOTH_SIDES: SampleShape = { deviations: [-1, 1] };

/** With the right exponent, a change of units changes no vol. The room is for simulations. */
const RESCALING = { level: 16, tolerance: 0.03 };

/** `alone`: an array of one, for code that wants arrays of other inputs too. */
type StrikeForm = 'scalar' | 'array' | 'alone';

interface WayToCall {
  readonly strikes: StrikeForm;
  readonly pairings: Matching;
  readonly option: Expression;
  readonly declaration: Declaration;
  readonly extraction?: Extraction;
}

function planOf(binding: OptionsBinding, way: WayToCall): { plan: Plan; call: Expression } {
  const valueOf = (pairing: Pairing): Expression => {
    const { id } = pairing.input;
    if (id === 'option') return way.option;
    const isPerStrike = id === 'strike' || id === 'price';
    if (isPerStrike && way.strikes === 'array') return arrayOf(binding, pairing, `${id}s`);
    const isArray = way.strikes === 'alone' && (isPerStrike || wantsArray(binding, pairing));
    return isArray
      ? arrayOf(binding, pairing, `[${id}]`, `[${variableOf(id)}]`)
      : scalarOf(pairing);
  };
  const { model } = way.declaration.target;
  const optional = model ? getModel(model).optional : [];
  const bound = way.pairings.filter(({ input }) => optional.includes(input.id));
  const call = boundCall(binding, valueOf, way.pairings);
  const plan: Plan = {
    call: call.maker,
    form: way.strikes === 'array' ? 'all' : 'each',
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
    return pythonCode(this.exchange, plan, way.declaration);
  }

  /** What it raises suggests that an argument wants something other than a number. */
  rejectsArguments(way: WayToCall): boolean {
    const [given] = this.codeOf(way).options(sampleOf(way.declaration, BOTH_SIDES));
    return 'reason' in given && /raised (Type|Attribute|Key|Index)Error/.test(given.reason);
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
        found && { ...way, option: bySpelling(found[types[0]], found[types[types.length - 1]]) }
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
    const remedy = wrapperAdvice(binding, declaration, (call) => `[${call} for _ in range(2000)]`);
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
  const notes = bindingNotes(binding, call);
  if (extraction) notes.push(extractionNote(extraction));
  if (!working && tester.rejectsArguments(way)) {
    notes.push(`if it cannot be called so, ${wrapperAdvice(binding, stated)}`);
  }
  return { plan, declaration: { ...way.declaration, notes } };
}
