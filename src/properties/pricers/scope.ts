/** What a check of a pricer covered, and what was allowed for, in the user's words. */
import type { Precision } from '../../core/implementation.js';
import { getModel } from '../../models/index.js';
import type { Claim } from '../claim.js';
import type { Scope } from '../finding.js';
import { brief } from '../outcomes.js';
import { toleranceText } from './claim-header.js';
import type { Standard } from './standard.js';

const SAMPLING_REMARKS = {
  none: [],
  reported: [
    'It is a simulation: its standard errors widen the tolerance, and its bias is pooled over options.',
  ],
  frozen: [
    'It is a simulation whose options may share their draws, so each is judged alone; fresh draws for each call would show a smaller bias.',
  ],
  measured: [
    'It is a simulation with no standard error, so its noise was measured by repeating calls.',
  ],
};

const isCoarse = ({ absolute, relative }: Precision): boolean => absolute > 0 || relative > 1e-10;

function allowanceText({ sampling, precision }: Standard): string {
  if (sampling !== 'none') return ', allowing for sampling noise';
  return isCoarse(precision) ? ', allowing for rounding' : '';
}

function remarksOn(
  { precision, wingNoise, sampling, box }: Standard,
  claims: readonly Claim[],
): string[] {
  const falseAlarms = claims.reduce((sum, { falseAlarmRate = 0 }) => sum + falseAlarmRate, 0);
  return [
    ...(isCoarse(precision)
      ? [`Its answers are ${precision.description}, which widens the tolerance by as much.`]
      : []),
    ...(wingNoise > 1e-18
      ? [
          `Its far-wing prices carry rounding noise, allowed for up to ${brief(wingNoise)} of the forward.`,
        ]
      : []),
    ...('shift' in box ? ['It was given forwards and strikes with the shift already added.'] : []),
    ...SAMPLING_REMARKS[sampling],
    ...(falseAlarms > 0
      ? [`An unbiased simulation fails this check less often than ${brief(falseAlarms)} a run.`]
      : []),
  ];
}

export function scopeOf(
  standard: Standard,
  claims: readonly Claim[],
  skipped: readonly string[],
): Scope {
  const { options, held } = standard.coverage;
  const missingKinds =
    standard.returns === 'price'
      ? (['call', 'put'] as const).filter((kind) => !options.includes(kind))
      : [];
  return {
    role: `a pricer of ${getModel(standard.model).title} options`,
    tolerance: `${toleranceText(standard)}${allowanceText(standard)}`,
    notCovered: [
      ...missingKinds.map((kind) => `${kind}s`),
      ...Object.entries(held).map(([name, value]) => `${name} other than ${value}`),
      ...skipped,
    ],
    remarks: remarksOn(standard, claims),
  };
}
