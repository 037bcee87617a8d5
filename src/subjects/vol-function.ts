/** A formula written in a config or a test, and run in this thread. */
import type { Approximation, MethodInfo, OptionInput, Smile } from '../core/method.js';
import { smileFrom } from '../core/smile.js';
import { SubjectFault } from '../core/subject-fault.js';
import { defineApproximation } from '../models/define-method.js';
import { getModel, type AnyParams } from '../models/index.js';
import { percentReason } from './approximation-of.js';
import { statedDeclaration, type Declaration } from './declaration.js';
import { callerInThread, functionCode, thrownReason } from './function-code.js';
import { probe, Unusable } from './probe/probe.js';
import { readValue } from './read-value.js';
import { modelTarget } from './target.js';
import { timeGuard } from './time-limit.js';

/** A formula: the vol of one option, as a decimal. NaN says that it has no value there. */
export type VolFunction<Params = AnyParams> = (params: Params, option: OptionInput) => number;

/** From this many times the model's own vol, it is worth asking whether a formula is in percent. */
const SUSPECT_RATIO = 40;

function measured(vol: VolFunction, stated: Declaration, timeLimit?: number): Declaration {
  const code = functionCode(callerInThread(vol, timeGuard(stated.title, timeLimit)), stated);
  try {
    return probe(code, stated, { methods: [], mayBeMute: true });
  } catch (error) {
    // Whatever is amiss will show where the formula is used.
    if (error instanceof Unusable || error instanceof SubjectFault) return stated;
    throw error;
  }
}

/** The function is called directly, since `bench` times it, and is probed only when that matters. */
export function formulaInThread(
  info: MethodInfo & Pick<Approximation, 'tex'>,
  vol: VolFunction,
  timeLimit?: number,
): Approximation {
  const stated = statedDeclaration(modelTarget(info.id, 'formula', info.model), info.id, {});
  let declaration: Declaration | undefined;
  const declared = (): Declaration => (declaration ??= measured(vol, stated, timeLimit));
  const guard = timeGuard(info.id, timeLimit);
  const volAt = (params: AnyParams, option: OptionInput): number | string => {
    try {
      const returned: unknown = vol(params, option);
      if (typeof returned === 'number') return returned;
      const read = readValue(returned, stated, 'call');
      return 'reason' in read ? read.reason : read.value;
    } catch (error) {
      return thrownReason(error);
    }
  };
  const formula = defineApproximation(
    { ...info, answers: stated.answers },
    (params, { forward, expiry, strikes }) => {
      // A copy, so that a formula that writes to its parameters cannot move the reference's.
      const own = { ...params };
      const smile: Smile = guard(
        () => ({ ...params, forward, expiry, strikes: Array.from(strikes) }),
        () => smileFrom(strikes, (strike) => volAt(own, { forward, strike, expiry })),
      );
      const suspect = SUSPECT_RATIO * getModel(info.model).typicalVol(params, forward, expiry);
      if (!smile.vols.some((value) => value > suspect) || !declared().inPercent) return smile;
      return smileFrom(strikes, (_, i) => smile.reasons[i] ?? percentReason(smile.vols[i]));
    },
  ) as Approximation;
  return Object.defineProperty(formula, 'precision', { get: () => declared().precision });
}
