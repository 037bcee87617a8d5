/** A slip as a pair of claims on the same evidence: the printed form fails, the corrected one holds. */
import type { Claim, JudgeContext } from '../../claim.js';
import type { ClaimSpec } from '../../kinds/spec.js';
import { judgeAgreement } from '../../outcomes.js';
import type { Case } from '../../regime.js';
import { evidenceTable, paperClaim, type Measured } from './evidence.js';

export interface Comparison {
  readonly reference: Measured;
  readonly printed: number;
  readonly corrected: number;
}

export interface SlipSpec extends Pick<ClaimSpec, 'method' | 'name' | 'source' | 'regime'> {
  readonly printed: string;
  readonly corrected: string;
  /** The number in which the two forms differ. */
  readonly quantity: string;
  compare(point: Case, context: JudgeContext): Comparison;
}

/** The corrected form holds only if the reference is this much finer than the slip. */
const RESOLUTION = 1 / 20;

export function slipClaims(spec: SlipSpec): Claim[] {
  const { method, source, regime, quantity } = spec;
  return (['printed', 'corrected'] as const).map((form) =>
    paperClaim(
      {
        ...{ method, source, regime, sharesPricesWith: regime.id },
        name: `${spec.name}-${form}`,
        statement: spec[form],
        kind: form === 'printed' ? 'slip' : 'identity',
        expected: form === 'printed' ? 'fails' : 'holds',
      },
      (point, context) => {
        const comparison = spec.compare(point, context);
        const { reference, printed, corrected } = comparison;
        const outcome = judgeAgreement({
          name: `gap to the reference in ${quantity}`,
          value: Math.abs(comparison[form] - reference.value),
          noise: reference.noise + 4 * Number.EPSILON * Math.abs(reference.value),
          resolution: RESOLUTION * Math.abs(printed - corrected),
        });
        const table = evidenceTable(
          `Three values of ${quantity}`,
          ['form', 'value', 'gap to the reference', 'error bar'],
          [
            ['as printed', printed, printed - reference.value, undefined],
            ['corrected', corrected, corrected - reference.value, undefined],
            ['reference', reference.value, undefined, reference.noise],
          ],
        );
        return { ...outcome, table };
      },
    ),
  );
}
