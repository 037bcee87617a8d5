/** Reads a calibrator's answer, which has its author's names and order. */
import type { AnyParams } from '../../core/model.js';
import { getModel } from '../../models/index.js';
import { isRecord, unwrap } from '../read-value.js';
import type { Target } from '../target.js';
import { costOf, matchings, pairingsOf } from './match-names.js';
import { parameterInputs } from './vocabulary.js';

export interface FitNames {
  /** From `--arg return=...`: what each entry of a sequence is. */
  readonly order?: readonly string[];
  /** Parameters that `--arg` fixes, and that it need not return. */
  readonly builtIn: AnyParams;
  /** The names in tuples that the source returns, and in those that it unpacks. */
  readonly returned: readonly (readonly string[])[];
  readonly unpacked: readonly (readonly string[])[];
}

/** For each name, the parameter that it is. Undefined unless all that are not held are plain. */
function parametersNamed(
  names: readonly string[],
  target: Target,
  held: AnyParams,
): (string | undefined)[] | undefined {
  const required = target.model ? getModel(target.model).required : [];
  const named = names.map((name) => ({ name, isRequired: true }));
  const choices = parameterInputs(target)
    .filter(({ id }) => required.includes(id))
    .map((input) => pairingsOf(input, named, target.model).filter(({ mayBeRoot }) => !mayBeRoot));
  const [best, second] = matchings(choices);
  const isComplete = required.every(
    (id) => id in held || best.some(({ input }) => input.id === id),
  );
  if (!isComplete || (second && costOf(second) === costOf(best))) return undefined;
  return names.map((name) => best.find((pairing) => pairing.name === name)?.input.id);
}

function paramsOf(
  ids: readonly (string | undefined)[],
  values: readonly unknown[],
): AnyParams | undefined {
  const entries = ids.flatMap((id, i) => (id ? [[id, unwrap(values[i])] as const] : []));
  const isNumeric = entries.every(([, value]) => typeof value === 'number');
  return isNumeric ? (Object.fromEntries(entries) as AnyParams) : undefined;
}

function orderOf(
  length: number,
  target: Target,
  names: FitNames,
  held: AnyParams,
): readonly (string | undefined)[] | undefined {
  if (names.order) return names.order.length === length ? names.order : undefined;
  for (const lists of [names.returned, names.unpacked]) {
    const orders = lists
      .filter((list) => list.length === length)
      .map((list) => parametersNamed(list, target, held))
      .filter((order) => order !== undefined);
    if (orders.length > 0) return new Set(orders.map(String)).size === 1 ? orders[0] : undefined;
  }
  return undefined;
}

/** A model of one parameter is fitted by a number, which needs no name. */
function loneParameter(value: unknown, { model }: Target): AnyParams | undefined {
  const required = model ? getModel(model).required : [];
  return required.length === 1 ? paramsOf(required, [value]) : undefined;
}

/** Fields that hold a first guess or a sensitivity, which has the same names as the fit. */
const NOT_THE_FIT = /init|guess|start|x0|jac|grad|bound|err|std|mask|hess/i;

function find(
  value: unknown,
  target: Target,
  names: FitNames,
  held: AnyParams,
): AnyParams | undefined {
  if (!isRecord(value) && !Array.isArray(value)) return undefined;
  const lone = isRecord(value) ? loneParameter(value.par ?? value.x, target) : undefined;
  if (lone) return lone;
  const ids = Array.isArray(value)
    ? orderOf(value.length, target, names, held)
    : parametersNamed(Object.keys(value), target, held);
  const own = ids && paramsOf(ids, Object.values(value));
  if (own) return own;
  // An optimiser's result has them in `x`, beside residuals that may be as many.
  const parts = Object.entries(value).filter(([name]) => !NOT_THE_FIT.test(name));
  parts.sort(([a], [b]) => Number(/^(x|par)$|param/i.test(b)) - Number(/^(x|par)$|param/i.test(a)));
  return parts.map(([, part]) => find(part, target, names, held)).find(Boolean);
}

/** The parameters under the model's names, or the value as it is if they cannot be found. */
export function renameFitted(
  value: unknown,
  target: Target,
  names: FitNames,
  held: AnyParams,
): unknown {
  const found =
    loneParameter(value, target) ?? find(value, target, names, { ...names.builtIn, ...held });
  return found ? { ...names.builtIn, ...found } : value;
}
