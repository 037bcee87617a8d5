/** How code differs from the formula that it is said to be, in words. */
import type { Cause, Departure } from '../../properties/examiner/assessment.js';
import { formatNumber } from '../html/format.js';
import { listed } from '../verdict-text.js';
import { causeText, powerText } from './causes.js';
import { basisPointsText, valueText } from './examples.js';

/** More boundaries than this at once are one curved boundary, seen along each input. */
const MOST_TOGETHER = 3;

function asIfText({ asIf }: Departure, cause: Cause | null): string {
  const changes = listed(
    asIf.map((change) => causeText(change)),
    'or',
  );
  const isProduct = Object.keys((cause ?? asIf[0])?.values ?? {}).length > 1;
  const sentences = [
    asIf.length > 0 &&
      (cause ? `Equally, ${changes}.` : `Where it differs, it is as if ${changes}.`),
    isProduct && 'Look there for a wrong, missing or overwritten variable.',
  ];
  return sentences.filter(Boolean).join(' ');
}

function boundariesText({ boundaries, isJoint }: Departure): string {
  const inputs = [...new Set(boundaries.map(({ input }) => input))];
  if (isJoint && inputs.length > MOST_TOGETHER)
    return `It starts abruptly, at a boundary that depends on ${listed(inputs)}: look for a floor or a cap on a quantity made from them.`;
  const spans = boundaries.flatMap(({ input, side, value, isFrozen }, i) => {
    const [before, after] = [boundaries[i - 1], boundaries[i + 1]].map(
      (other) => other?.input === input && other,
    );
    if (side === 'below' && before) return [];
    const span =
      side === 'above' && after
        ? `between ${formatNumber(value)} and ${formatNumber(after.value)}`
        : `${side} ${formatNumber(value)}`;
    return `${input} ${span}${isFrozen ? ` (where yours stops changing with ${input})` : ''}`;
  });
  return `It starts abruptly, with ${listed(spans, isJoint ? 'and' : 'or')}: look for a branch, a clamp or a cut-off there.`;
}

function growthTexts({ zeros, powers, hasAllPowers, foreign }: Departure): (string | false)[] {
  const inExpiry = powers.find(({ input }) => input === 'expiry')?.power;
  const places = [
    ...zeros.map(({ input, value }) =>
      input.includes('K') ? 'at the money' : `at ${input} = ${value}`,
    ),
    ...(Number(inExpiry) > 0 ? ['as the expiry goes to 0'] : []),
  ];
  const factors = powers.flatMap(({ input, value, power }) =>
    power === 0 ? [] : powerText(value === 0 ? input : `(${value} - ${input})`, power),
  );
  return [
    places.length > 0 && `It vanishes ${listed(places)}.`,
    inExpiry === 0 &&
      'It remains as the expiry goes to 0, so it is in the leading term, not only in a correction for expiry.',
    hasAllPowers && factors.length > 0 && `Where each is small, it goes as ${factors.join(' × ')}.`,
    foreign.length > 0 && `It changes with ${listed(foreign)}, where the formula does not.`,
  ];
}

function scatterText({ mostly }: Departure): string {
  const where = mostly
    ? `, mostly where ${mostly.input} is ${formatNumber(mostly.threshold, 2)} or ${mostly.side === 'below' ? 'less' : 'more'}`
    : '';
  return `It loses digits${where}: the difference jumps about when the inputs barely move. Look for a subtraction of nearly equal numbers.`;
}

/** `cause` is that of its fault. */
export function departureSentences(departure: Departure, cause: Cause | null): string[] {
  const sizes = departure.sizes.map(
    ({ expiry, basisPoints }) =>
      `${basisPointsText(basisPoints)} at ${valueText('expiry', expiry)}`,
  );
  return [
    asIfText(departure, cause),
    departure.boundaries.length > 0 && boundariesText(departure),
    ...growthTexts(departure),
    departure.scatters && scatterText(departure),
    sizes.length > 0 &&
      `On an ordinary smile, within two deviations, it is up to ${listed(sizes)}.`,
  ].filter((text): text is string => !!text);
}
