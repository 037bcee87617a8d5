/** Why a fit is wrong: a known mistake that gives the same numbers, or else a guess. */
import type { AnyParams } from '../../core/model.js';
import { roundTo } from '../locate.js';
import type { FitStandard } from './standard.js';
import type { Trial } from './trial.js';

/** Relative. A fit that is right but for one mistake recovers the parameters at least this well. */
const RECOVERED = 0.03;
const UNMOVED = 1e-5;

function isNear(a: number | undefined, b: number | undefined, share: number): boolean {
  return Math.abs(Number(a) - Number(b)) <= share * Math.abs(Number(b));
}

const valueIn = ({ fitted }: Trial, name: string): number =>
  typeof fitted === 'string' ? NaN : Number(fitted[name]);

/** Each with what it would return for the true parameters. */
function mistakes(names: readonly string[], truth: AnyParams): [string, AnyParams][] {
  return names.flatMap((name, i): [string, AnyParams][] => [
    [`${name} has the wrong sign`, { [name]: -Number(truth[name]) }],
    [`it returns the square root of ${name}`, { [name]: Math.sqrt(Number(truth[name])) }],
    [`it returns the square of ${name}`, { [name]: Number(truth[name]) ** 2 }],
    ...names
      .slice(i + 1)
      .map((other): [string, AnyParams] => [
        `${name} and ${other} are swapped`,
        { [name]: truth[other], [other]: truth[name] },
      ]),
  ]);
}

/** `other` is a fit of other quotes. */
export function causeOf({ model }: FitStandard, failing: Trial, other?: Trial): string | undefined {
  const names = model.required;
  const stuck = names.filter(
    (name) =>
      other &&
      isNear(valueIn(failing, name), valueIn(other, name), UNMOVED) &&
      !isNear(failing.params[name], other.params[name], RECOVERED),
  );
  if (stuck.length > 0) {
    const values = stuck.map((name) => `${name} = ${roundTo(valueIn(failing, name), 4)}`);
    return `it returns ${values.join(', ')} for different quotes: the search never leaves its start or a bound`;
  }
  const gives = (params: AnyParams): boolean =>
    names.every((name) => isNear(valueIn(failing, name), params[name], RECOVERED));
  if (gives(failing.params)) return undefined;
  return mistakes(names, failing.params).find(([, change]) =>
    gives({ ...failing.params, ...change }),
  )?.[0];
}

export function suspectOf({ model, held }: FitStandard, trial: Trial): string {
  if (typeof trial.fitted === 'string')
    return 'bounds, a first guess or a pricer that cannot take such quotes';
  const bounded = model.required.find((name) => {
    const value = valueIn(trial, name);
    const isRound = isNear(value, roundTo(value, 2), UNMOVED) || Math.abs(value) < UNMOVED ** 2;
    return isRound && !held.includes(name) && !isNear(value, trial.params[name], RECOVERED);
  });
  if (bounded)
    return `a bound on ${bounded} that traps the search, or shuts out the true value (--range keeps a check inside your bounds)`;
  return `a search that stops early or in a local minimum, a constraint on the parameters, or a fault in the pricer inside it (check that with --as ${model.fitting?.formula ?? model.id})`;
}
