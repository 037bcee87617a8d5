/** Refuses a binding that leaves something out: with an `--arg` that can be right, or a wrapper. */
import { getModel } from '../../models/index.js';
import type { Declaration } from '../declaration.js';
import { Unusable } from '../probe/unusable.js';
import type { Binding } from './bind.js';
import { callOf, type Leaf } from './leaves.js';
import { literal, variableOf, type Expression, type Signature } from './signature.js';
import { matchName, wordsOf, type Input } from './vocabulary.js';

/** Counts, steps, limits and switches of a numerical method. */
const SETTING =
  /^(n|m|i|j|l|num|nb|no|number|(n|m|num|nb|no)(of)?(t|s|x|u)|\w*(path|step|sim|simulation|sample|trial|point|node|term|iter|iteration|rep|run)s?|size|tol|tolerance|seed|d[tukx]|dphi|[lu]phi|[ul]?(max|min)|limit|upper|lower|bound|damp\w*|grid|order|scheme|method|verbose|plot)$/;

const DATE = /^(date|dates|today|calendar|daycount|curve|engine|process|handle)$/;

const isSetting = ({ name, annotation = '', default: given }: Leaf): boolean =>
  wordsOf(name).some((word) => SETTING.test(word)) ||
  /\b(bool|str)\b/.test(annotation) ||
  ['boolean', 'string'].includes(typeof given?.value);

/** No number can stand for it. `value_dt` is a date, and `dt` alone a time step. */
function isObject({ name, annotation = '', isObject: byUse, record }: Leaf): boolean {
  const words = wordsOf(name);
  const isDate = words.some((word, i) => DATE.test(word) || (word === 'dt' && i > 0));
  return byUse === true || record?.rows === 'frame' || isDate || /date|timestamp/i.test(annotation);
}

function wrapperInputs({ target, returns, givesPaths }: Declaration): string[] {
  const params = target.model ? getModel(target.model).required : [];
  if (target.role === 'calibrator')
    return ['strikes', 'expiries', 'vols', 'spot', 'rate', 'dividend'];
  if (target.role !== 'solver' && returns !== 'price')
    return ['forward', 'strike', 'expiry', ...params];
  const market = ['spot', 'strike', 'expiry', 'rate', 'dividend'];
  if (givesPaths) return [...market.filter((name) => name !== 'strike'), ...params];
  return [...(target.role === 'solver' ? ['price'] : []), ...market, ...params, 'option'];
}

/** A function to paste, on one line, with all that is known filled in. */
export function wrapperAdvice(binding: Binding, declaration: Declaration): string {
  const { signature, leaves, pairings, given, opens } = binding;
  const names = wrapperInputs(declaration);
  const values = new Map<string, Expression>(given);
  for (const leaf of leaves.filter(({ name }) => !given.has(name))) {
    const { id = '', fixed } = pairings.find(({ name }) => name === leaf.name)?.input ?? {};
    const known = names.find((name) => [id, `${id}s`, id.replace(/y$/, 'ies')].includes(name));
    if (fixed !== undefined) values.set(leaf.name, literal(String(fixed)));
    else if (known && !isObject(leaf)) values.set(leaf.name, literal(variableOf(known)));
    else if (leaf.isRequired || id) values.set(leaf.name, literal('...'));
  }
  const call = callOf(signature, values, opens).text;
  const body = `return ${call.endsWith('()') ? call.replace(/\(\)$/, '(...)') : call}`;
  const wrapper = `def wrapper(${names.map(variableOf).join(', ')}): ${body}`;
  const units = `times are in years${names.includes('option') ? ', and option is "call" or "put"' : ''}`;
  return `check a wrapper instead, with each ... filled in (${units}): ${wrapper}`;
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

function argAdvice(missing: readonly Input[], candidates: readonly Leaf[]): string | undefined {
  const ids = missing.map(({ id }) => id);
  const names = candidates.map(({ name }) => name);
  if (names.length >= ids.length) {
    const flags = ids.map((id) => `--arg ${names.length === 1 ? names[0] : 'NAME'}=${id}`);
    const among = names.length > 1 ? `, where NAME is one of ${names.join(', ')}` : '';
    return `if it has, pass ${flags.join(' ')}${among} (a value may be a Python expression)`;
  }
  if (names.length !== 1 || !candidates[0].isRequired) return undefined;
  return `if ${names[0]} holds them, write it in Python, in its order, as in --arg '${names[0]}=[${ids.join(', ')}]'`;
}

/** For a simulation that takes a step and their number, and no expiry. */
function stepAdvice(binding: Binding, missing: readonly Input[]): string | undefined {
  const names = unboundOf(binding).map(({ name }) => name);
  const count = names.find((name) => /step/i.test(name));
  if (!count || !names.includes('dt') || missing.some(({ id }) => id !== 'expiry'))
    return undefined;
  return `pass --arg dt=expiry/200 --arg ${count}=200`;
}

function rangeAdvice({ signature }: Binding, missing: readonly Input[]): string | undefined {
  if (!missing.every(({ isParameter, id }) => isParameter || id === 'expiry')) return undefined;
  const values = missing.map((input) => globalFor(signature, input));
  if (missing.length > 2 && values.includes(undefined)) return undefined;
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
    stepAdvice(binding, missing) ?? argAdvice(missing, candidatesOf(binding, declaration));
  const flags = takesObjects ? [] : [byArg, rangeAdvice(binding, missing)].filter(Boolean);
  const wrapper = `${flags.length > 0 ? 'otherwise ' : ''}${wrapperAdvice(binding, declaration)}`;
  const wanted = missing.map(({ meaning }) => meaning).join(', ');
  const flaw = `${binding.signature.name} seems to have no argument for ${wanted}`;
  throw new Unusable([flaw, ...flags, wrapper].join('; '));
}

/** Throws if a required argument has no value, or there are `missing` inputs. */
export function requireComplete(
  binding: Binding,
  missing: readonly Input[],
  declaration: Declaration,
): void {
  if (missing.length > 0) refuseMissing(binding, missing, declaration);
  const required = unboundOf(binding).filter(({ isRequired }) => isRequired);
  const objects = required.filter(isObject).map(({ name }) => name);
  if (objects.length > 0) {
    const flaw = `no input can stand for ${objects.join(', ')}`;
    throw new Unusable(`${flaw}; ${wrapperAdvice(binding, declaration)}`);
  }
  if (required.length === 0) return;
  const names = required.map(({ name }) => name);
  const flags = names.map((name) => `--arg ${name}=VALUE`).join(' ');
  const [need, them] = names.length > 1 ? ['need values', 'them'] : ['needs a value', 'it'];
  throw new Unusable(`${names.join(', ')} ${need}; give ${them} with ${flags}`);
}
