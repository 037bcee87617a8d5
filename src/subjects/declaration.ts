/** What is known of a user's code before any claim is chosen. Plain data. */
import { invalid } from '../core/errors.js';
import {
  DOUBLE_PRECISION,
  volAnswer,
  type Answer,
  type Capabilities,
} from '../core/implementation.js';
import type { Ranges } from '../core/model.js';
import { NO_SCATTER, type Coverage, type OptionType, type Pricer } from '../core/pricer.js';
import { getModel } from '../models/index.js';
import type { SubjectSpec } from './subject-spec.js';
import type { Target } from './target.js';

/** Where the numbers stand in a tuple that the code returns. */
export interface TupleLayout extends Readonly<Record<OptionType, number>> {
  readonly standardError?: number;
}

export interface Declaration extends Capabilities {
  readonly target: Target;
  /** The file, the command, or the entry's title in a config. */
  readonly title: string;
  /** Of a solver or a calibrator: the vol that it finds, or is given. */
  readonly returns: Pricer['returns'];
  readonly coverage: Coverage;
  /** The user's box. The code need not work outside it, so it is not tried there. */
  readonly ranges: Ranges;
  /** Numerical settings of its own, as `--vary` gives them. */
  readonly settings?: SubjectSpec['settings'];
  /** Of its interpreter, and of the libraries that it loaded. */
  readonly versions: Readonly<Record<string, string>>;
  /** For the user: how the arguments were bound and the answer read, and its precision. */
  readonly notes: readonly string[];
  /** Measured on one ordinary option, or one fit, with the round trip. */
  readonly secondsPerCall: number;
  /** Many strikes cost about as much as one. */
  readonly batches: boolean;
  /** One call answers all the strikes, and so from the same draws. */
  readonly sharesDraws?: boolean;
  /** The same question, asked twice, got two answers. */
  readonly isRandom: boolean;
  readonly scatter: Pricer['scatter'];
  /** It returns paths, from which its host takes the payoffs. */
  readonly givesPaths?: boolean;
  /** By the names of `price --greeks`. */
  readonly greeks: readonly string[];
  readonly greekConventions?: Pricer['greekConventions'];
  readonly greekRounding?: Pricer['greekRounding'];
  readonly unread?: Pricer['unread'];
  readonly argumentNames?: Pricer['argumentNames'];
  /** Calibrators: the parameters that it accepts as known. */
  readonly canHold: readonly string[];
  /** Calibrators: those of them that it never fits, and so must be given. */
  readonly mustHold: readonly string[];
  /** Calibrators: it takes the quotes of one expiry alone. */
  readonly fitsOneExpiry?: boolean;
  /** Calibrators: what to add to a complaint that its answer lacks a parameter. */
  readonly fitAdvice?: string;
  /** Calibrators: it takes its quotes' vols in percent. */
  readonly volsInPercent?: boolean;
  /** It is given no spot, so its Greeks are to the forward. */
  readonly isOnForward?: boolean;
  readonly tuple?: TupleLayout;
  /** Its vols are a hundred times the model's, at two levels of the forward. */
  readonly inPercent: boolean;
}

type Stated = Pick<SubjectSpec, 'returns' | 'noRates' | 'volsInPercent' | 'settings'> & {
  readonly ranges?: Ranges;
};

function returnsOf(target: Target, stated: Stated): Pricer['returns'] {
  const hasNoSmile = target.role === 'pricer' && getModel(target.model).flatVol !== undefined;
  const { returns = hasNoSmile ? 'price' : 'vol' } = stated;
  const own = `${target.volType}-vol` as const;
  if (returns === 'vol') return own;
  if (returns === 'paths' && target.role !== 'pricer') {
    throw invalid('--as', target.id, 'must be a model, to go with --returns paths');
  }
  if (target.role === 'formula' || target.role === 'pricer') {
    return returns === 'normal-vol' ? returns : 'price';
  }
  // A solver that takes one type of option says so in the same words as a pricer.
  const isOptionType = returns === 'call' || returns === 'put';
  if (target.role === 'solver' && (isOptionType || returns === own)) return own;
  const gives = target.role === 'solver' ? own.replace('-vol', ' vols') : 'parameters';
  const rule = `does not go with --as ${target.id}, which gives ${gives}; leave --returns out`;
  throw invalid('--returns', returns, rule);
}

function answerOf({ role }: Target, returns: Pricer['returns']): Answer {
  if (role === 'solver') return 'implied-vol';
  if (role === 'calibrator') return 'parameters';
  return returns === 'price' ? returns : volAnswer(returns === 'black-vol' ? 'black' : 'normal');
}

/** What the user has stated, before anything is measured. */
export function statedDeclaration(target: Target, title: string, stated: Stated): Declaration {
  const returns = returnsOf(target, stated);
  const types: OptionType[] = ['call', 'put'];
  const only = types.filter((type) => type === stated.returns);
  const { ranges = {}, volsInPercent, settings } = stated;
  if (volsInPercent && target.role !== 'calibrator') {
    throw invalid('--as', target.id, 'must be a calibrator, to go with --vols-in-percent');
  }
  return {
    ...{ target, title, returns, ranges, volsInPercent, settings, versions: {}, notes: [] },
    ...(stated.returns === 'paths' && { givesPaths: true }),
    answers: [answerOf(target, returns)],
    precision: DOUBLE_PRECISION,
    coverage: {
      options: only.length > 0 ? only : types,
      held: stated.noRates ? { rate: 0, dividend: 0 } : {},
    },
    ...{ secondsPerCall: 0, batches: false, isRandom: false, scatter: NO_SCATTER },
    ...{ greeks: [], inPercent: false, mustHold: [] },
    canHold: target.role === 'calibrator' ? getModel(target.model).required : [],
  };
}
