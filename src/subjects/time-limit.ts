/** A time limit on users' functions that run in our own thread. */
import { createContext, Script, type Context } from 'node:vm';
import { SubjectFault } from '../core/subject-fault.js';
import { divertOutput } from './divert-output.js';

/** The fault of a call that was never made, since the same code had stopped answering. */
export function abandonedFault(cause: string): SubjectFault {
  return new SubjectFault(`not judged, because earlier ${cause}`, 'abandoned');
}

/** Runs `call`, or throws a fatal SubjectFault that names `input`. */
export type Guard = <T>(input: () => object, call: () => T) => T;

const callScript = new Script('call()');
let sandbox: Context | undefined;

/**
 * Only a script's timeout can interrupt a synchronous loop. It costs a timer thread per call, so
 * with no `seconds` the guard does nothing. After one hang, later calls fail at once.
 */
function limited(name: string, seconds?: number): Guard {
  if (seconds === undefined) return (_input, call) => call();
  let hang: string | undefined;
  return (input, call) => {
    if (hang) throw abandonedFault(hang);
    sandbox ??= createContext();
    sandbox.call = call;
    try {
      return callScript.runInContext(sandbox, { timeout: Math.ceil(seconds * 1000) });
    } catch (error) {
      if ((error as NodeJS.ErrnoException | null)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') {
        throw error;
      }
      hang = `${name} gave no answer within ${seconds} s (--time-limit) for ${JSON.stringify(input())}`;
      throw new SubjectFault(hang, 'fatal');
    }
  };
}

/** What the function prints goes to standard error. */
export function timeGuard(name: string, seconds?: number): Guard {
  const guard = limited(name, seconds);
  return (input, call) => {
    const restore = divertOutput();
    try {
      return guard(input, call);
    } finally {
      restore();
    }
  };
}
