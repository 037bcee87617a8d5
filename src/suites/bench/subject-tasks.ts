/** The two ways to time a user's code: by direct calls, and by waiting for its process. */
import { InputError, messageOf } from '../../core/errors.js';
import { inputOf, marketFields, type Question } from '../../subjects/code.js';
import type { Declaration } from '../../subjects/declaration.js';
import type { UsersFunction } from '../../subjects/user-module.js';
import { waitingTime } from './stopwatch.js';
import type { Task } from './time-tasks.js';
import { jitter } from './workloads.js';

export interface Job {
  /** No two calls get the same question. */
  questionAt(call: number): Question;
  /** Puts it to the code's own process. */
  ask(question: Question): readonly unknown[];
}

/** Called in this thread, one option at a time, with nothing of ours in between. */
export function directTask(code: UsersFunction, job: Job, declaration: Declaration): Task {
  const first = job.questionAt(0).request;
  const hearsOfRates = 'spot' in marketFields(declaration, first);
  return {
    units: first.strikes.length,
    run(call) {
      const question = job.questionAt(call);
      const { params, request, prices } = question;
      const { forward, expiry, strikes, spot, rate, dividend, discount, option } = request;
      let sum = 0;
      try {
        for (let i = 0; i < strikes.length; i++) {
          const strike = strikes[i];
          // Written out: spreading a record for each option would cost more than a short formula.
          const value = hearsOfRates
            ? code(params, {
                forward,
                strike,
                expiry,
                spot,
                rate,
                dividend,
                discount,
                option,
                price: prices?.[i],
              })
            : code(params, { forward, strike, expiry });
          if (typeof value === 'number') sum += value;
        }
      } catch (error) {
        const input = JSON.stringify(inputOf(declaration, question));
        throw new InputError(
          `your code threw while being timed, for ${input}: ${messageOf(error)}`,
        );
      }
      return sum;
    },
  };
}

/** Long enough to dwarf the round trip, and short enough that most requests run undisturbed. */
const REQUEST_MS = 2;
const MAX_COPIES = 16;

/** Code slower than this over one option is asked for one at a time, so that a run stays short. */
const SLOW_SECONDS = 0.02;

export async function externalTask(
  job: Job,
  { secondsPerCall, batches }: Declaration,
): Promise<Task> {
  const { strikes: base } = job.questionAt(0).request;
  const taskOf = (count: number): Task & { external: true } => ({
    units: count,
    external: true,
    async run(call) {
      const { params, request, prices } = job.questionAt(call);
      const places = Array.from({ length: count }, (_, i) => Math.abs(call + i) % base.length);
      // Ten digits keep the requests short and the copies distinct.
      const strikes = places.map((place, i) => Number((base[place] * jitter(i)).toPrecision(10)));
      const own = prices && places.map((place) => prices[place]);
      return job.ask({ params, request: { ...request, strikes }, prices: own }).length;
    },
  });
  if (secondsPerCall > SLOW_SECONDS) return taskOf(batches ? base.length : 1);
  // The least of a few, since one slow reply would make the requests small and the code slow.
  let fastest = Infinity;
  for (let call = -5; call < 0; call++) {
    fastest = Math.min(fastest, await waitingTime(() => taskOf(base.length).run(call)));
  }
  return taskOf(base.length * Math.min(Math.ceil(REQUEST_MS / fastest), MAX_COPIES));
}
