/** Arguments whose names show that they take an input in other units, or its square or root. */
import { DAYS_PER_YEAR } from '../../core/days.js';
import type { Argument } from './argument.js';
import type { Binding } from './bind.js';
import { EXPIRY, matchName, wordsOf, type Input } from './vocabulary.js';

interface Unit {
  /** Whole words of the name, joined by underscores. */
  readonly words: string;
  readonly meaning: string;
  /** In which `#` is the input. */
  readonly value: string;
  suits(input: Input): boolean;
  /** The words are also used of the input as it is. */
  readonly isDoubtful?: boolean;
}

const isTime = ({ id }: Input): boolean => id === EXPIRY.id;
const isVol = (input: Input): boolean => matchName('vol', input)?.strength === 'sure';
const isParameter = (input: Input): boolean => input.isParameter === true;
const isDecimal = (input: Input): boolean =>
  isParameter(input) || ['rate', 'dividend', 'carry'].includes(input.id);

const IN_DAYS = `#*${DAYS_PER_YEAR}`;

/** The first that fits is taken. */
const UNITS: readonly Unit[] = [
  {
    ...{ words: '(trading|business|bus|b)_?days', meaning: 'in trading days' },
    ...{ value: '#*252', suits: isTime },
  },
  { words: '[a-z]*days|day|dte|dtm', meaning: 'in calendar days', value: IN_DAYS, suits: isTime },
  { words: 'weeks', meaning: 'in weeks', value: `${IN_DAYS}/7`, suits: isTime },
  { words: '[a-z]*months', meaning: 'in months', value: '#*12', suits: isTime },
  { words: 'pct|perc|percent(age)?', meaning: 'in percent', value: '#*100', suits: isDecimal },
  { words: 'bps?', meaning: 'in basis points', value: '#*10000', suits: isDecimal },
  { words: 'sq|sqr|squared', meaning: 'its square', value: '#**2', suits: isParameter },
  { words: 'total_?var(iance)?', meaning: 'a total variance', value: '#**2*expiry', suits: isVol },
  { words: 'total_?vol', meaning: 'a total vol', value: '#*sqrt(expiry)', suits: isVol },
  {
    ...{ words: 'v_?0|var(iance)?0?|(sigma|sig|vol)2', meaning: 'a variance' },
    ...{ value: '#**2', suits: isVol, isDoubtful: true },
  },
  {
    ...{ words: '(?<!var.*)(vol|volatility|sigma|sig)0?(?!.*var)', meaning: 'a vol' },
    ...{ value: 'sqrt(#)', suits: ({ roots }) => roots !== undefined, isDoubtful: true },
  },
];

function unitOf(name: string, input: Input): Unit | undefined {
  const spelled = wordsOf(name).join('_');
  return UNITS.find((it) => it.suits(input) && new RegExp(`(^|_)(${it.words})(_|$)`).test(spelled));
}

export interface Conversion {
  readonly name: string;
  readonly id: string;
  readonly flag: string;
  /** What must be so for the flag to be right. */
  readonly premise: string;
}

export function conversionOf({ name, annotation }: Argument, input: Input): Conversion | undefined {
  const unit = unitOf(name, input);
  if (!unit) return undefined;
  const exact = unit.value.replace('#', input.id);
  // Expiries are whole days, but the product may fall just short of one.
  const value = unit.value === IN_DAYS && annotation === 'int' ? `round(${exact})` : exact;
  const flag = `--arg '${name}=${value}'`;
  return { name, id: input.id, flag, premise: `${name} is ${unit.meaning}` };
}

/** Set if an argument such as `expiry_days`, matched by its first word, would be given years. */
export function doubtOverUnits(
  { pairings, leaves }: Binding,
  args: ReadonlyMap<string, string>,
): string | undefined {
  for (const { name, input } of pairings.filter((it) => !args.has(it.name))) {
    const leaf = leaves.find((it) => it.name === name);
    const conversion = leaf && !unitOf(name, input)?.isDoubtful && conversionOf(leaf, input);
    if (!conversion) continue;
    return `${name} is ambiguous; pass ${conversion.flag} if ${conversion.premise}, or --arg ${name}=${input.id} if it is ${input.meaning}`;
  }
  return undefined;
}
