/** What a claim may ask for while it judges a case, with the work counted. */
import type { ReferenceSmile, Smile, SmileRequest } from '../core/method.js';
import type { AnyParams } from '../models/index.js';
import { SubjectFault } from '../core/subject-fault.js';
import type { Implementation, JudgeContext } from './claim.js';

/** Several ladders for each of a few dozen cases: enough for claims that share prices. */
const CACHE_LIMIT = 4096;
const cachesByEngine = new WeakMap<object, Map<string, ReferenceSmile>>();

function cached(engine: object, input: unknown, price: () => ReferenceSmile): ReferenceSmile {
  let cache = cachesByEngine.get(engine);
  if (!cache || cache.size >= CACHE_LIMIT) cachesByEngine.set(engine, (cache = new Map()));
  const key = JSON.stringify(input);
  let smile = cache.get(key);
  if (!smile) cache.set(key, (smile = price()));
  return smile;
}

/** Throws a SubjectFault naming the first input without a vol. */
export function requireVols(smile: Smile, params: AnyParams, request: SmileRequest): Float64Array {
  const missing = smile.vols.findIndex((vol) => !(vol > 0 && vol < Infinity));
  if (missing < 0) return smile.vols;
  const { forward, expiry, strikes } = request;
  const input = JSON.stringify({ ...params, forward, strike: strikes[missing], expiry });
  throw new SubjectFault(`no vol for ${input}: ${smile.reasons[missing] ?? smile.vols[missing]}`);
}

/** Adds to `work` by unit. A cached price counts in full, so counts do not depend on scheduling. */
export function createContext(
  seed: number,
  implementation: Implementation | undefined,
  work: Record<string, number>,
): JudgeContext {
  const addWork = (unit: string, amount: number): void => {
    work[unit] = (work[unit] ?? 0) + amount;
  };
  const smile: JudgeContext['smile'] = (params, request, options) => {
    if (!(implementation && 'smile' in implementation)) {
      throw new Error('the claim asks for vols, but it is not about a pricing method');
    }
    addWork('formula evaluations', request.strikes.length);
    return implementation.smile(params, request, options);
  };
  return {
    seed,
    addWork,
    smile,
    get implementation() {
      if (!implementation) throw new Error('the claim is about no known implementation');
      return implementation;
    },
    vols: (params, request, options) =>
      requireVols(smile(params, request, options), params, request),
    reference(engine, params, request, options) {
      const input = [params, { ...request, strikes: Array.from(request.strikes) }, options];
      const result = cached(engine, input, () => engine.smile(params, request, options));
      addWork(`${engine.id} ${engine.workUnit}`, result.work);
      return result;
    },
  };
}
