// Puts generated faults through a default check.
import { endsOf } from '../../dist/core/ranges.js';
import { createContext } from '../../dist/properties/context.js';
import { lookAt } from '../../dist/properties/examiner/observe.js';
import { randomFor } from '../../dist/properties/examiner/plan.js';
import { intervalOf } from '../../dist/properties/examiner/space.js';
import { completeCase, satisfiesConstraint, valueAt } from '../../dist/properties/regime.js';
import { examine } from '../../dist/properties/targets.js';
import { FAULT_SIZE, hiddenFault, listedFault, otherFault } from './faults.js';
import { codeOf, judge } from './judge.js';

/** A fault is real if it is as large as it should be on so many of these random cases that meet its conditions. */
const WITNESSES = { tried: 6, least: 2 };

/** The check's seeds. Few, so that the reference's prices serve many faults. */
const SEEDS = 3;

const CLOSE_ENOUGH = 0.05;

function witnessOf({ whole, everyday, ordinary }, conditions, random) {
  const point = { ...ordinary, put: Number(random() < 0.5) };
  for (const [input, range] of Object.entries(everyday.ranges))
    point[input] = valueAt(endsOf(range), random());
  for (const { input, side, threshold } of conditions) {
    const { min, max } = endsOf(whole.ranges[input] ?? Number(side > 0));
    point[input] =
      input === 'put'
        ? min
        : valueAt(side > 0 ? intervalOf(threshold, max) : intervalOf(min, threshold), random());
  }
  return completeCase(whole.model, point);
}

/** The witnesses are drawn with no regard to the check's plan. */
function isReal(role, code, { conditions = [] }, random) {
  const context = createContext(0, code, {});
  const points = Array.from({ length: WITNESSES.tried }, () =>
    witnessOf(role.space, conditions, random),
  );
  const isLarge = ({ status, reason, basisPoints }) =>
    status === 'fail' && (reason !== undefined || Math.abs(basisPoints) > 0.96e4 * FAULT_SIZE);
  let found = 0;
  return points.some((point) => {
    if (!role.space.admits(point) || !satisfiesConstraint(role.space.whole, point)) return false;
    found += Number(lookAt(role, [point], context)?.marks.some(isLarge) ?? false);
    return found >= WITNESSES.least;
  });
}

/** Yields `count` real faults, each with a function that checks the code that has it. */
function* faultsOf(subject, generate, count, seed) {
  const { as, run, adapt } = subject;
  const right = codeOf(as, run)();
  const [role] = examine(right, [], {}).exams[0].roles;
  const random = randomFor(seed, `${as} ${generate.name}`);
  for (let found = 0; found < count;) {
    const fault = generate(subject, role.space, random);
    const code = fault.run ? codeOf(as, fault.run)() : adapt(fault)(right);
    if (!isReal(role, code, fault, random)) continue;
    const own = { seed: seed + (found++ % SEEDS), ...(!fault.run && { adapt: adapt(fault) }) };
    yield {
      fault,
      seed: own.seed,
      check: (options) => judge(as, fault.run ?? run, { ...own, ...options }),
    };
  }
}

function isSameCause({ id, inputs, value }, found) {
  const [number] = Object.values(found.values);
  const isClose = value === undefined || Math.abs(number - value) <= CLOSE_ENOUGH * Math.abs(value);
  return found.id === id && found.inputs.toSorted().join() === inputs.toSorted().join() && isClose;
}

const causesIn = ({ faults }) => faults.flatMap(({ cause }) => cause ?? []);

/** Each measure yields `{ isMet, text }` for each fault. */
export const MEASURES = {
  *caught(subject, count, seed) {
    for (const { fault, check } of faultsOf(subject, hiddenFault, count, seed))
      yield { isMet: check({ until: 'failure' }).faults.length > 0, text: fault.text };
  },
  *'right cause'(subject, count, seed) {
    for (const { fault, check } of faultsOf(subject, listedFault, count, seed)) {
      const causes = causesIn(check({ until: 'faults' }));
      const isMet = causes.length > 0 && causes.every((found) => isSameCause(fault.cause, found));
      yield { isMet, text: `${fault.text}: ${JSON.stringify(causes)}` };
    }
  },
  *'no cause'(subject, count, seed) {
    for (const { fault, check } of faultsOf(subject, otherFault, count, seed)) {
      const causes = causesIn(check({ until: 'faults' }));
      yield { isMet: causes.length === 0, text: `${fault.text}: ${JSON.stringify(causes)}` };
    }
  },
  /** Faults that are given no limits are not counted. */
  *'limits hold'(subject, count, seed) {
    for (const { fault, check, seed: first } of faultsOf(
      subject,
      hiddenFault,
      count,
      seed + SEEDS,
    )) {
      const { limits } = check({});
      if (!limits) continue;
      const { grade } = check({ seed: first + SEEDS, ranges: limits, until: 'failure' });
      yield {
        isMet: grade === 'right',
        text: `${fault.text}: ${JSON.stringify(limits)} is ${grade}`,
      };
    }
  },
};
