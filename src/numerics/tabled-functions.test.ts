import { expect, it } from 'vitest';
import { rotateBy, rotation, tabledAtan2, tabledExpm1, tabledLog1p } from './tabled-functions.js';

const ODD_ONES = [NaN, Infinity, -Infinity, 0, 1e-300, -1e-300, 1e-9, -1e-9];

/** Past both ends of every table, through its entries and the points midway between them. */
const xs = [...ODD_ONES, ...Array.from({ length: 90 * 768 }, (_, i) => i / 768 - 45)];

/** In epsilons. Half of one is the library's own. */
function worstGap(ours, theirs, scaleOf = Math.abs) {
  const gapAt = (x) =>
    Object.is(ours(x), theirs(x)) ? 0 : Math.abs(ours(x) - theirs(x)) / scaleOf(theirs(x));
  return xs.reduce((worst, x) => Math.max(worst, gapAt(x)), 0) / Number.EPSILON;
}

const part = (name) => (angle) => (rotateBy(angle), rotation[name]);

it.each([
  ['expm1', tabledExpm1, Math.expm1],
  ['log1p', tabledLog1p, Math.log1p],
  ['atan2 on the right', (y) => tabledAtan2(y, 3.3), (y) => Math.atan2(y, 3.3)],
  ['atan2 on the left', (y) => tabledAtan2(y, -3.3), (y) => Math.atan2(y, -3.3)],
  ['a small sine', (x) => part('sin')(x / 64), (x) => Math.sin(x / 64)],
])('gives %s within two epsilons, relatively', (_, ours, theirs) => {
  expect(worstGap(ours, theirs)).toBeLessThanOrEqual(2);
});

it.each(['sin', 'cos'])('gives %s within an epsilon', (name) => {
  expect(worstGap(part(name), Math[name], () => 1)).toBeLessThanOrEqual(1);
});
