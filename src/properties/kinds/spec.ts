import { volAnswer } from '../../core/implementation.js';
import type { MethodInfo } from '../../core/method.js';
import { quotingOf, type Quoting, type VolType } from '../../core/quoting.js';
import { getModel } from '../../models/index.js';
import type { Claim, ClaimKind } from '../claim.js';
import type { Regime } from '../regime.js';

/** What every builder of claims takes. */
export interface ClaimSpec {
  readonly method: Pick<MethodInfo, 'id' | 'paper'>;
  /** The claim's id is `method/name`. */
  readonly name: string;
  readonly source: string;
  readonly regime: Regime;
  /** Default: worded by the builder. */
  readonly statement?: string;
  /** Default `holds`. */
  readonly expected?: 'holds' | 'fails';
  readonly runs?: number;
  readonly kind?: ClaimKind;
  /** The vol that the claim is about. Default: the one that the model is quoted in. */
  readonly volType?: VolType;
}

export function quotingOfSpec({ volType, regime }: ClaimSpec): Quoting {
  return volType ? quotingOf(volType) : getModel(regime.model).quoting;
}

/** A claim about the method's vols, all but its `judge`. */
export function claimHeader(
  spec: ClaimSpec,
  defaults: Pick<Claim, 'kind' | 'runs' | 'statement'>,
): Omit<Claim, 'judge'> {
  return {
    id: `${spec.method.id}/${spec.name}`,
    method: spec.method.id,
    paper: spec.method.paper,
    kind: spec.kind ?? defaults.kind,
    source: spec.source,
    statement: spec.statement ?? defaults.statement,
    expected: spec.expected ?? 'holds',
    regime: spec.regime,
    runs: spec.runs ?? defaults.runs,
    needs: [volAnswer(quotingOfSpec(spec).volType)],
  };
}
