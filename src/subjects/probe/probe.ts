/** Completes a declaration by trying the code. */
import type { Code } from '../code.js';
import type { Declaration } from '../declaration.js';
import { ProcessFault } from '../process/line.js';
import { probeFit } from './probe-fit.js';
import { probeOptions, type ProbeOptions } from './probe-options.js';

export { Unusable } from './unusable.js';

/** Throws `Unusable`, or the fault of a process that gave no answer. */
export function probe(
  code: Code,
  stated: Declaration,
  options: ProbeOptions & { startsCleanly?(): boolean },
): Declaration {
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
    return probeOptions(watched, stated, options);
  } catch (error) {
    const how = error instanceof ProcessFault && options.mayBeMute && error.fault.how;
    // It may take only the inputs of its own claims, and ours were not among them.
    if (how === 'hung' || (how === 'ended' && options.startsCleanly?.())) return stated;
    throw error;
  }
}
