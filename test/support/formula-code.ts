import { getMethod } from '../../src/methods.js';
import { problemOf } from '../../src/reports/verdict/verdict.js';
import { formulaInThread } from '../../src/subjects/vol-function.js';

/** Hagan's formula as people type it: it loses digits next to the money. */
export const TEXTBOOK_HAGAN = `
  const b = 1 - beta, L = Math.log(F / K), A = (F * K) ** (b / 2), z = nu / alpha * A * L;
  const x = Math.log((Math.sqrt(1 - 2 * rho * z + z * z) + z - rho) / (1 - rho));
  const ratio = F === K ? 1 : z / x;
  const skew = rho * beta * nu * alpha / (4 * A);
  const series = 1 + (b * L) ** 2 / 24 + (b * L) ** 4 / 1920;
  const inTime = 1 + ((b * alpha / A) ** 2 / 24 + skew + (2 - 3 * rho * rho) * nu * nu / 24) * T;
  const vol = alpha / (A * series) * ratio * inTime;
  return vol;`;

export const HAGAN_ARGUMENTS = '{ alpha, beta, nu, rho }, { forward: F, strike: K, expiry: T }';

/** The textbook source with each pair's first text replaced by its second. */
export function editedHagan(...edits) {
  return edits.reduce((source, [from, to]) => {
    if (!source.includes(from)) throw new Error(`${from} is not in the source`);
    return source.replaceAll(from, to);
  }, TEXTBOOK_HAGAN);
}

export const haganFrom = (source) => new Function(HAGAN_ARGUMENTS, source);

/** A built-in formula as a user's function. */
export const volOf =
  (id, options) =>
  (params, { forward, strike, expiry }) =>
    getMethod(id).smile(params, { forward, expiry, strikes: [strike] }, options).vols[0];

/** A user's function in the place of a formula, with its precision measured. */
export function codeAs(id, vol) {
  const { model } = getMethod(id);
  return formulaInThread({ id, model, title: 'your code' }, vol, 600);
}

/** What a verdict says of these faults, a line for each title and fact. */
export const toldOf = ({ faults }) =>
  faults
    .map((fault) => problemOf(fault, { isCopy: true }))
    .flatMap(({ title, facts }) => [title, ...facts.map((fact) => fact.join(' '))])
    .join('\n');
