/** Refuses a binding that leaves something out: with an `--arg` that can be right, or a wrapper. */
import { getModel } from '../../models/index.js';
import { settlementOf } from '../conventions.js';
import type { Declaration } from '../declaration.js';
import { Unusable } from '../probe/unusable.js';
import type { Binding } from './bind.js';
import { callOf, leavesOf, type Leaf, type Opens } from './leaves.js';
import { literal, type Expression } from './argument.js';
import type { Signature } from './signature.js';
import { spellingsOf } from './option-spelling.js';
import { conversionOf, type Conversion } from './other-units.js';
import type { Syntax } from './syntax.js';
import { COLUMNS, matchName, wordsOf, type Input } from './vocabulary.js';

/** Counts, steps, limits and switches of a numerical method. */
const SETTING =
  /^(n|m|i|j|l|num|nb|no|number|(n|m|num|nb|no)(of)?(t|s|x|u)|\w*(path|step|sim|simulation|sample|trial|point|node|term|iter|iteration|rep|run)s?|size|tol|tolerance|seed|d[tukx]|dphi|[lu]phi|[ul]?(max|min)|limit|upper|lower|bound|damp\w*|grid|order|scheme|method|verbose|plot)$/;

const DATE = /^(date|dates|today|calendar|daycount|curve|engine|process|handle)$/;

const isSetting = ({ name, annotation = '', default: given }: Leaf): boolean =>
  wordsOf(name).some((word) => SETTING.test(word)) ||
  /\b(bool|str|string|char)\b/.test(annotation) ||
  ['boolean', 'string'].includes(typeof given?.value);

/** No number can stand for it. `value_dt` is a date, and `dt` alone a time step. */
function isObject({ name, annotation = '', isObject: byUse, record }: Leaf): boolean {
  const words = wordsOf(name);
  const isDate = words.some((word, i) => DATE.test(word) || (word === 'dt' && i > 0));
  return byUse === true || record?.rows === 'frame' || isDate || /date|timestamp/i.test(annotation);
}

function wrapperInputs({ target, returns, coverage, givesPaths }: Declaration): string[] {
  const params = target.model ? getModel(target.model).required : [];
  if (target.role === 'calibrator')
    return ['strikes', 'expiries', 'vols', 'spot', 'rate', 'dividend'];
  if (target.role !== 'solver' && returns !== 'price')
    return ['forward', 'strike', 'expiry', ...params];
  const market = ['spot', 'strike', 'expiry', 'rate', 'dividend'];
  if (givesPaths) return [...market.filter((name) => name !== 'strike'), ...params];
  const type = coverage.options.length > 1 ? ['option'] : [];
  return [...(target.role === 'solver' ? ['price'] : []), ...market, ...params, ...type];
}

const mayHideInputs = (binding: Binding): boolean =>
  binding.leaves.length === 0 ||
  unboundOf(binding).some((leaf) => leaf.isRequired && !isSetting(leaf));

/** Code to paste, with all that is known filled in. */
export function wrapperAdvice(
  binding: Binding,
  declaration: Declaration,
  around = (call: string): string => call,
): string {
  const { signature, pairings, given, taken } = binding;
  const { say } = signature.syntax;
  // Tuples and rows of quotes are shown in a shorthand that is not the language's.
  const opens: Opens = (it) =>
    binding.opens(it) && !it.record?.rows && it.record?.shape !== 'tuple';
  const leaves = leavesOf(signature, opens);
  const isOpaque = mayHideInputs(binding);
  // A wrapper that took a dividend and dropped it would be failed for that.
  const names = wrapperInputs(declaration).filter(
    (name) =>
      !(name in binding.held) &&
      (isOpaque || taken.has(name) || !['rate', 'dividend', 'option'].includes(name)),
  );
  const values = new Map<string, Expression>(given);
  for (const leaf of leaves.filter(({ name }) => !given.has(name))) {
    const { id = '', fixed } = pairings.find(({ name }) => name === leaf.name)?.input ?? {};
    const known = names.find((name) => name === id || name === COLUMNS[id]);
    if (fixed !== undefined) values.set(leaf.name, literal(String(fixed)));
    else if (known === 'option' && say.byOption && !isObject(leaf)) {
      const [{ call, put }] = spellingsOf(leaf, signature);
      values.set(leaf.name, literal(say.byOption(call.text, put.text)));
    } else if (known && !isObject(leaf))
      values.set(leaf.name, literal(say.input(known, declaration)));
    else if (leaf.isRequired || (id && !isSetting(leaf))) values.set(leaf.name, literal('...'));
  }
  const call =
    leaves.length > 0 ? callOf(signature, values, opens, 'source') : `${signature.name}(...)`;
  const rules = [
    'fill in each ...',
    'drop any input that it cannot be given',
    'times are in years',
  ];
  return say.wrapper({ inputs: names, call: around(call), rules, declaration });
}

/** The value of the module's number that the code reads in place of an input. */
export function globalFor({ globals }: Signature, input: Input): number | undefined {
  const name = Object.keys(globals).find((each) => matchName(each, input)?.strength === 'sure');
  return name === undefined ? undefined : globals[name];
}

function unboundOf({ leaves, pairings, given }: Binding): Leaf[] {
  return leaves.filter(({ name }) => !given.has(name) && pairings.every((it) => it.name !== name));
}

/** The arguments that might be for an input under a name that we do not know, the likeliest only. */
export function candidatesOf(binding: Binding, { returns, target }: Declaration): Leaf[] {
  const unbound = unboundOf(binding).filter((leaf) => !isSetting(leaf) && !isObject(leaf));
  // A vol needs no rates, so there `r` may well be rho.
  const givesVols = returns !== 'price' && target.role !== 'solver' && target.role !== 'calibrator';
  const doubtful = binding.pairings
    .filter(({ input }) => ['rate', 'dividend', 'carry', 'discount'].includes(input.id))
    .filter(({ strength, name }) => strength === 'possible' || (givesVols && name.length === 1))
    .flatMap(({ name }) => binding.leaves.filter((leaf) => leaf.name === name));
  const required = [...unbound, ...doubtful].filter(({ isRequired }) => isRequired);
  return required.length > 0 ? required : unbound;
}

/** One argument for each input. */
function pairingAdvice(
  { language }: Syntax,
  missing: readonly Input[],
  candidates: readonly Leaf[],
  isFit: boolean,
): string | undefined {
  const all = missing.flatMap((input) => candidates.flatMap((it) => conversionOf(it, input) ?? []));
  const names = candidates.map(({ name }) => name).filter((it) => all.every((c) => c.name !== it));
  // A calibrator's expression is of one quote or of all, and a name does not tell which.
  const offered = isFit ? [] : all;
  const isAlone = (one: Conversion): boolean =>
    all.every((it) => it === one || (it.name !== one.name && it.id !== one.id));
  const chosen = names.length < missing.length ? offered.filter(isAlone) : [];
  const ids = missing.map(({ id }) => id).filter((id) => chosen.every((it) => it.id !== id));
  if (names.length < ids.length) return undefined;
  const flags = [
    ...chosen.map(({ flag }) => flag),
    ...ids.map((id) => `--arg ${names.length === 1 ? names[0] : 'NAME'}=${id}`),
  ];
  const among =
    names.length > 1 && ids.length > 0 ? `, where NAME is one of ${names.join(', ')}` : '';
  const others = offered
    .filter((it) => !chosen.includes(it))
    .map(({ flag, premise }) => `, or ${flag} if ${premise}`);
  const aside =
    isFit && ids.includes('vol')
      ? 'price may take the place of vol'
      : `a value may be ${/^[RO]/.test(language) ? 'an' : 'a'} ${language} expression`;
  const premises = chosen.map(({ premise }) => premise).join(' and ') || 'it has';
  return `if ${premises}, pass ${flags.join(' ')}${among}${others.join('')} (${aside})`;
}

function argAdvice(
  syntax: Syntax,
  missing: readonly Input[],
  candidates: readonly Leaf[],
  isFit: boolean,
): string | undefined {
  if (candidates.length >= missing.length) return pairingAdvice(syntax, missing, candidates, isFit);
  const { language, say } = syntax;
  const ids = missing.map(({ id }) => id);
  const holder =
    candidates.length === 1 ? candidates[0] : candidates.find(({ name }) => /^param/i.test(name));
  if (!holder?.isRequired) return undefined;
  const value = isFit ? say.rows(ids.map((id) => COLUMNS[id])) : say.list(ids);
  return `if ${holder.name} holds them, write it in ${language}, in its order, as in --arg '${holder.name}=${value}'`;
}

/** For a simulation that takes a step and their number, and no expiry. */
function stepAdvice(binding: Binding, missing: readonly Input[]): string | undefined {
  const names = unboundOf(binding).map(({ name }) => name);
  const count = names.find((name) => /step/i.test(name));
  if (!count || !names.includes('dt') || missing.some(({ id }) => id !== 'expiry'))
    return undefined;
  return `pass --arg dt=expiry/200 --arg ${count}=200`;
}

/** For code that takes a model's parameters in another form, known by its names. */
function conventionAdvice({ leaves }: Binding, { target }: Declaration): string | undefined {
  const nameFor = (wanted: string): string | undefined =>
    leaves.find(({ name }) => name.toLowerCase() === wanted.toLowerCase())?.name;
  const convention = (target.model ? getModel(target.model).conventions : [])?.find(
    ({ args, read }) => !read && Object.keys(args).every(nameFor),
  );
  if (!convention) return undefined;
  const names = Object.keys(convention.args).map((it) => [it, nameFor(it)]);
  return `if ${convention.meaning}, ${settlementOf(convention, Object.fromEntries(names))}`;
}

function rangeAdvice(binding: Binding, missing: readonly Input[]): string | undefined {
  if (!missing.every(({ isParameter, id }) => isParameter || id === 'expiry')) return undefined;
  const values = missing.map((input) => globalFor(binding.signature, input));
  if (missing.length > 2 && values.includes(undefined) && mayHideInputs(binding)) return undefined;
  const flags = missing.map(({ id }, i) => `--range ${id}=${values[i] ?? 'VALUE'}`);
  return `if the code fixes ${flags.length > 1 ? 'them' : 'it'}, pass ${flags.join(' ')}`;
}

export function refuseMissing(
  binding: Binding,
  missing: readonly Input[],
  declaration: Declaration,
): never {
  const takesObjects = unboundOf(binding).some((leaf) => leaf.isRequired && isObject(leaf));
  const byArg =
    stepAdvice(binding, missing) ??
    conventionAdvice(binding, declaration) ??
    argAdvice(
      binding.signature.syntax,
      missing,
      candidatesOf(binding, declaration),
      declaration.target.role === 'calibrator',
    );
  const flags = takesObjects ? [] : [byArg, rangeAdvice(binding, missing)].filter(Boolean);
  const wrapper = `${flags.length > 0 ? 'otherwise ' : ''}${wrapperAdvice(binding, declaration)}`;
  const wanted = missing.map(({ meaning }) => meaning).join(', ');
  const flaw = `${binding.signature.name} seems to have no argument for ${wanted}`;
  throw new Unusable([flaw, ...flags, wrapper].join('; '));
}

/** The function suits, once the user has given it values or a wrapper. */
export class NeedsValues extends Unusable {}

function valueAdvised(
  { name, comparedWith = [] }: Leaf,
  { target }: Declaration,
  { say }: Syntax,
): string {
  // It differs from smile to smile, so any constant would fail a right calibrator.
  const isAtmVol = /atm/i.test(name) && /vol|sig|iv/i.test(name);
  if (isAtmVol && target.role === 'calibrator' && say.volAtForward) {
    return `'${name}=${say.volAtForward}'`;
  }
  return `${name}=${comparedWith[0]?.match(/^\w+$/) ?? 'VALUE'}`;
}

/** Throws if a required argument has no value, or there are `missing` inputs. */
export function requireComplete(
  binding: Binding,
  missing: readonly Input[],
  declaration: Declaration,
): void {
  const { obstacle, syntax } = binding.signature;
  if (obstacle !== undefined) {
    const Refusal = missing.length > 0 ? Unusable : NeedsValues;
    throw new Refusal(`${obstacle}; ${wrapperAdvice(binding, declaration)}`);
  }
  if (missing.length > 0) refuseMissing(binding, missing, declaration);
  const required = unboundOf(binding).filter(({ isRequired }) => isRequired);
  const objects = required.filter(isObject).map(({ name }) => name);
  if (objects.length > 0) {
    const flaw = `no input can stand for ${objects.join(', ')}`;
    throw new Unusable(`${flaw}; ${wrapperAdvice(binding, declaration)}`);
  }
  if (required.length === 0) return;
  const names = required.map(({ name }) => name);
  const flags = required
    .map((leaf) => `--arg ${valueAdvised(leaf, declaration, syntax)}`)
    .join(' ');
  const [need, them] = names.length > 1 ? ['need values', 'them'] : ['needs a value', 'it'];
  const { coverage, returns, target } = declaration;
  const lacksType =
    (returns === 'price' || target.role === 'solver') &&
    coverage.options.length > 1 &&
    !binding.taken.has('option');
  const flag = required.find((leaf) => !isSetting(leaf));
  const other =
    lacksType && flag ? `, or --arg ${flag.name}=option if it is the type of option` : '';
  throw new NeedsValues(`${names.join(', ')} ${need}; give ${them} with ${flags}${other}`);
}
