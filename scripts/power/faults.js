// Faults that nobody chose. Each generator takes a subject, the examiner's space and a random stream.
import { endsOf } from '../../dist/core/ranges.js';
import { roundTo } from '../../dist/properties/locate.js';
import { valueAt } from '../../dist/properties/regime.js';
import { byIntegral } from '../../test/support/pricers/heston-transforms.js';

export const FAULT_SIZE = 25e-4;

const pick = (items, random) => items[Math.floor(random() * items.length)];
const sign = (random) => (random() < 0.5 ? -1 : 1);

/** From the whole range, or from the everyday one, which a log scale would all but miss. */
function valueOf(input, { whole, everyday }, random) {
  const [wide, narrow] = [whole, everyday].map(({ ranges }) => endsOf(ranges[input]));
  return roundTo(
    valueAt(random() < 0.5 || narrow.min === narrow.max ? wide : narrow, 0.02 + 0.96 * random()),
    3,
  );
}

function conditionOn(input, space, random, side = sign(random)) {
  return { input, side, threshold: input === 'put' ? 0.5 : valueOf(input, space, random) };
}

const textOf = ({ input, side, threshold }) => `${input} ${side > 0 ? '>' : '<'} ${threshold}`;
const changing = (input, change) => (inputs) => ({ ...inputs, [input]: change(inputs[input]) });

/** An input that the code takes, and that the examiner draws under the same name. */
const drawnInputs = ({ inputs }, space) => inputs.filter((input) => space.inputs.includes(input));

function clamp(subject, space, random) {
  const condition = conditionOn(pick(drawnInputs(subject, space), random), space, random);
  const { input, side, threshold } = condition;
  return {
    ...{
      input,
      conditions: [condition],
      text: `${input} ${side > 0 ? 'capped' : 'floored'} at ${threshold}`,
    },
    change: changing(input, (value) => (side > 0 ? Math.min : Math.max)(value, threshold)),
    cause: { id: side > 0 ? 'capped' : 'floored', inputs: [input], value: threshold },
  };
}

function dropped(subject, space, random) {
  const input = pick(drawnInputs(subject, space), random);
  const isZero = endsOf(space.whole.ranges[input]).min < 0 && !subject.as.endsWith('calibrator');
  const value = isZero ? 0 : valueOf(input, space, random);
  return {
    ...{ input, change: changing(input, () => value), text: `${input} fixed at ${value}` },
    cause: { id: isZero ? 'ignored' : 'fixed', inputs: [input], ...(!isZero && { value }) },
  };
}

function scaled(subject, _space, random) {
  const [input, value] = [
    pick(subject.inputs, random),
    roundTo(1.05 ** (sign(random) * (1 + 9 * random())), 3),
  ];
  return {
    ...{ change: changing(input, (own) => value * own), text: `${input} times ${value}` },
    cause: { id: 'scaled', inputs: [input], value },
  };
}

function swapped({ inputs }, _space, random) {
  const a = pick(
    inputs.filter((input) => input !== 'expiry'),
    random,
  );
  const b = pick(
    inputs.filter((input) => input !== 'expiry' && input !== a),
    random,
  );
  return {
    ...{ change: (own) => ({ ...own, [a]: own[b], [b]: own[a] }), text: `${a} and ${b} swapped` },
    cause: { id: 'swapped', inputs: [a, b] },
  };
}

function cutIntegral(_subject, _space, random) {
  const value = roundTo(20 * 15 ** random(), 3);
  return {
    ...{ run: byIntegral({ cutAt: value }), text: `integral cut at ${value}` },
    ...{
      conditions: [{ input: 'expiry', side: -1, threshold: 0.02 }],
      cause: { id: 'integral-cut', inputs: [], value },
    },
  };
}

function bias(_subject, _space, random) {
  const size = sign(random) * FAULT_SIZE;
  return { vol: (vol) => Math.max(vol + size, 0), text: `vol ${size > 0 ? 'up' : 'down'} 25 bp` };
}

const noValue = () => ({ vol: () => NaN, text: 'NaN' });

/** The effect acts only under its conditions, `least` of them or two, which are on other inputs than its own. */
function triggered(effect, space, random, least = 1) {
  const { conditions: own = [] } = effect;
  let free = [...space.inputs, ...('put' in space.ordinary ? ['put'] : [])].filter(
    (input) => input !== effect.input,
  );
  const conditions = Array.from({ length: (random() < 0.5 ? least : 2) - own.length }, () => {
    const input = pick(free, random);
    free = free.filter((other) => other !== input);
    return conditionOn(input, space, random);
  });
  return {
    ...{ ...effect, cause: undefined, conditions: [...own, ...conditions] },
    when: (point) =>
      conditions.every(({ input, side, threshold }) => side * (point[input] - threshold) > 0),
    text: [effect.text, conditions.map(textOf).join(' and ')].filter(Boolean).join(' when '),
  };
}

/** One or two conditions on any inputs, and a bias in vol, a clamp, a dropped input or a NaN. */
export function hiddenFault(subject, space, random) {
  return triggered(
    pick([bias, clamp, dropped, noValue], random)(subject, space, random),
    space,
    random,
  );
}

/** Of a kind that the examiner knows, with the `cause` that it should find. */
export function listedFault(subject, space, random) {
  const kinds = [
    clamp,
    clamp,
    dropped,
    scaled,
    swapped,
    ...(subject.as === 'heston' ? [cutIntegral] : []),
  ];
  return pick(kinds, random)(subject, space, random);
}

function shifted(subject, space, random) {
  const input = pick(drawnInputs(subject, space), random);
  const size = roundTo(sign(random) * 0.2 * Math.abs(valueOf(input, space, random)), 2);
  return { change: changing(input, (value) => value + size), text: `${input} plus ${size}` };
}

function bent({ inputs }, _space, random) {
  const [input, power] = [
    pick(inputs, random),
    roundTo(1 + sign(random) * (0.05 + 0.3 * random()), 3),
  ];
  return {
    change: changing(input, (value) => Math.sign(value) * Math.abs(value) ** power),
    text: `${input} to the power ${power}`,
  };
}

function tilted(_subject, space, random) {
  const input = pick(space.inputs, random);
  const size = sign(random) * (1 + 9 * random()) * FAULT_SIZE;
  const scale = Math.abs(valueOf(input, space, random));
  return {
    vol: (vol, point) => Math.max(vol + size * Math.tanh(point[input] / scale), 0),
    text: `vol tilted with ${input}`,
  };
}

/** Of a kind that it does not know, or of a known kind that acts only in places. No cause is right. */
export function otherFault(subject, space, random) {
  const kind = pick([shifted, bent, tilted, bias, clamp, dropped], random);
  const effect = kind(subject, space, random);
  return [bias, clamp, dropped].includes(kind)
    ? triggered(effect, space, random, kind === clamp ? 2 : 1)
    : effect;
}
