/** Completes a declaration by trying the code. */
import type { Method } from '../../core/method.js';
import type { Code } from '../code.js';
import type { Declaration } from '../declaration.js';
import { ProcessFault } from '../process/line.js';
import { probeFit } from './probe-fit.js';
import { probeOptions } from './probe-options.js';

export { Unusable } from './unusable.js';

export interface ProbeOptions {
  readonly methods: readonly Method[];
  /** Giving no value is left for the claims to report. */
  readonly mayBeMute: boolean;
}

/** Throws `Unusable`, or the fault of a process that gave no answer. */
export function probe(code: Code, stated: Declaration, options: ProbeOptions): Declaration {
  const { target } = stated;
  if (target.role === 'calibrator') return probeFit(code, stated, target.model, options.methods);
  let hasAnswered = false;
  const watched: Code = {
    ...code,
    options(question) {
      try {
        const returned = code.options(question);
        hasAnswered = true;
        return returned;
      } catch (error) {
        // Code that starts and then hangs or dies is wrong, not misdescribed: the claims will say.
        if (!hasAnswered || !(error instanceof ProcessFault)) throw error;
        return question.request.strikes.map(() => ({ reason: error.message }));
      }
    },
  };
  try {
    return probeOptions(watched, stated, options.mayBeMute);
  } catch (error) {
    const hung = error instanceof ProcessFault && error.fault.how === 'hung';
    if (hung && options.mayBeMute) return stated;
    throw error;
  }
}
