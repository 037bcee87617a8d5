/** What a check covered and allowed for, and what varying a setting showed, in words. */
import { quotingOf } from '../../core/quoting.js';
import { getModel } from '../../models/index.js';
import type { Assessment, Convergence, Scope } from '../../properties/examiner/assessment.js';
import { formatNumber } from '../html/format.js';
import { counted } from '../verdict-text.js';
import { basisPointsText, thousands } from './examples.js';

export function roleText({ role, model, volType, formula }: Scope): string {
  const title = model && getModel(model).title;
  return {
    pricer: `a pricer of ${title} options`,
    solver: `a solver for ${quotingOf(volType).volName}s`,
    calibrator: `a ${title} calibrator`,
    formula:
      formula === undefined ? `a ${title} formula of your own design` : `a copy of ${formula}`,
  }[role];
}

/** A formula that can be called is also held to its paper's claims, which are told one by one. */
export const hasOwnClaims = ({ role, rows }: Scope): boolean => role === 'formula' && !rows;

export function unitOf({ role, rows }: Scope): string {
  if (rows) return rows.columns > 1 ? 'prices and vols' : 'rows';
  return { pricer: 'options', solver: 'vols', calibrator: 'fits', formula: 'options' }[role];
}

export function toleranceText({
  role,
  volType,
  formula,
  basisPoints,
  priceShare,
  sampling,
  precision,
}: Scope): string {
  const { volName } = quotingOf(volType);
  const within = {
    pricer: `of ${volName} or ${priceShare} of the forward`,
    solver: `of the ${volName} or reprice within ${priceShare} of the forward`,
    calibrator: `of their quotes' ${volName}s${formula ? `, plus what a fit of the ${formula} formula leaves` : ''}`,
    formula: 'of our copy',
  }[role];
  const noise = sampling === 'none' ? precision && 'rounding' : 'sampling noise';
  return `within ${basisPoints} bp ${within}${noise ? `, allowing for ${noise}` : ''}`;
}

export function notCovered(scope: Scope): string[] {
  const { role, options, held, skipped, rows, cases, leastForward, claimsLeftOut } = scope;
  return [
    scope.isOneCase
      ? 'every case but this one'
      : claimsLeftOut &&
        `${counted(claimsLeftOut, 'claim')} that ${claimsLeftOut === 1 ? 'was' : 'were'} not asked for`,
    cases &&
      !cases.interrupted &&
      `${thousands(cases.planned - cases.judged)} of the ${thousands(cases.planned)} planned cases (--first ${cases.judged} replays this check)`,
    rows && `any option but those of its ${counted(rows.all, 'row')}`,
    rows?.outside && `the ${rows.outside} of them outside --regime or --range`,
    ...(['call', 'put'] as const).map((type) => !options.includes(type) && `${type}s`),
    ...Object.entries(held).map(([name, value]) => `${name} other than ${value}`),
    leastForward && `forwards under ${formatNumber(leastForward)}, whose prices its rounding hides`,
    scope.isOneExpiry && 'the term structure, as it fits one expiry',
    ...skipped,
    role === 'solver' && !rows && 'prices too near their bounds to determine a vol',
    (role === 'pricer' || role === 'solver') && !rows && 'expiries that are not whole days',
    role === 'calibrator' &&
      scope.model &&
      getModel(scope.model).fitting?.hasLocalMinima &&
      'other parameters, usual in markets, where local minima trap sound searches too (--regime tries them)',
    role === 'calibrator' && 'noisy quotes, and so its weights',
  ].filter((text) => typeof text === 'string');
}

const UNIT_TEXTS: Readonly<Record<string, string>> = {
  unit: 'per unit',
  percent: 'per 1%',
  'basis-point': 'per basis point',
  year: 'per year',
  day: 'per day, of 365 a year',
  'day-of-360': 'per day, of 360 a year',
  'day-of-252': 'per day, of 252 a year',
  'day-of-250': 'per day, of 250 a year',
  overnight: 'as the change over one day',
};

const FRAME_TEXTS: Readonly<Record<string, string>> = {
  spot: 'in the spot',
  forward: 'in the forward',
  discount: 'in the forward, at a fixed discount factor',
};

export function greeksText({ greeks }: Scope): string {
  if (!greeks) return '';
  const { units, frame, rounding, allowsBump } = greeks;
  const parts = [
    ...Object.entries(units).map(([name, unit]) => `${name} ${UNIT_TEXTS[unit] ?? unit}`),
    ...Object.entries(rounding).map(([name, description]) => `${name} ${description}`),
  ];
  const texts = [
    frame && (FRAME_TEXTS[frame] ?? frame),
    parts.length > 0 && `with ${parts.join('; ')}`,
    allowsBump &&
      'allowing what a 1% bump would lose, which is much at short expiries and low vols',
  ];
  return `judged ${texts.filter(Boolean).join(', ')}`;
}

const SAMPLING_NOTES = {
  none: undefined,
  reported:
    'It is a simulation: its standard errors widen the tolerance, and its bias is pooled over options.',
  frozen:
    'It is a simulation whose options may share their draws; fresh draws for each call would show a far smaller bias.',
  measured:
    'It is a simulation with no standard error, so its noise was measured by repeating calls.',
};

export function notesOn({
  role,
  model,
  formula,
  rows,
  precision,
  wingNoise,
  isShifted,
  told = [],
  sampling,
}: Scope): string[] {
  return [
    role === 'formula' &&
      formula !== undefined &&
      rows &&
      `This is conformance, not accuracy: for that, pass --as ${model}.`,
    role === 'calibrator' &&
      `Each fit is to the model's exact vols${told.length > 0 ? `, with ${told.join(' and ')} given` : ''}, and is judged by repricing them.`,
    precision && `Its answers are ${precision}, which widens the tolerance by as much.`,
    wingNoise &&
      `Its far-wing prices carry rounding noise, allowed for up to ${formatNumber(wingNoise)} of the forward.`,
    isShifted && 'It was given forwards and strikes with the shift already added.',
    SAMPLING_NOTES[sampling],
  ].filter((text) => typeof text === 'string');
}

export function codeText({
  files,
  sha256,
  commit,
  versions,
}: NonNullable<Assessment['code']>): string {
  return [
    sha256 && `SHA-256 ${sha256} (${counted(files, 'file')})`,
    commit && `commit ${commit}`,
    Object.entries(versions)
      .map((entry) => entry.join(' '))
      .join(', '),
  ]
    .filter(Boolean)
    .join('; ');
}

/** The errors, and what they say. */
export function convergenceLines({
  setting,
  errors,
  outcome,
  order,
  enough,
}: Convergence): [string, string] {
  const sizeOf = ({ basisPoints, noise }: Convergence['errors'][number]): string =>
    basisPoints === null
      ? 'no value'
      : `${basisPointsText(basisPoints)}${noise > 0 ? ` ± ${formatNumber(noise, 2)}` : ''}`;
  const observed = order === undefined ? '' : `observed order ${formatNumber(order, 2)}`;
  const value = `${setting} = ${enough !== undefined && Number.isInteger(enough) && enough < 1e9 ? thousands(enough) : formatNumber(enough ?? NaN, 2)}`;
  const conclusion = {
    met: `${observed && `${observed}; `}these options meet the tolerance from ${value}`,
    converges: `${observed}: a coarse setting. The tolerance would be met from about ${value}`,
    stays: `the error does not go away (${observed}): no affordable value of ${setting} would meet the tolerance`,
    unchanged: `the error does not go away: the answers do not change with ${setting}`,
    unclear: 'the error is lost in noise or follows no order; try coarser values, or more paths',
  }[outcome];
  return [
    `${setting} ${errors.map((error) => `${error.value}: ${sizeOf(error)}`).join('; ')}`,
    conclusion,
  ];
}
