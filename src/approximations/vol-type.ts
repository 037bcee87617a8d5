import { invalid } from '../core/errors.js';

export interface VolTypeOptions {
  /**
   * Default `black`. A `normal` vol is in the forward's units, for Bachelier's formula. Give the
   * request a `shift` to reach negative forwards and strikes.
   */
  readonly volType?: 'black' | 'normal';
}

export function wantsNormalVol({ volType = 'black' }: VolTypeOptions): boolean {
  if (volType === 'black' || volType === 'normal') return volType === 'normal';
  throw invalid('volType', volType, 'must be "black" or "normal"');
}
