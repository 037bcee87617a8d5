import { expect, it } from 'vitest';
import { methods } from './methods.js';
import { getModel } from './models/index.js';

/** As coarse as each kind of engine allows: the values do not matter here. */
const COARSE = { tolerance: 1e-2, paths: 1024, steps: 4 };

const arraysOf = (result) => Object.values(result).filter((part) => ArrayBuffer.isView(part));

it.each(methods.map((method) => [method.id, method]))(
  'a result of %s can be transferred without emptying another, and carries nothing more',
  (_, method) => {
    const { params, forward, days } = getModel(method.model).example;
    const request = { forward, expiry: days / 365, strikes: Float64Array.of(forward, forward) };
    const price = () => method.smile(params, request, method.kind === 'reference' ? COARSE : {});
    const [moved, kept] = [price(), price()];
    const before = structuredClone(kept);

    expect(arraysOf(moved)).toContain(moved.vols);
    for (const array of arraysOf(moved)) {
      expect([array.length, array.buffer.byteLength]).toEqual([2, array.byteLength]);
      structuredClone(array, { transfer: [array.buffer] });
    }
    expect(kept).toEqual(before);
    expect(price()).toEqual(before);
    expect(request.strikes).toHaveLength(2);
  },
);
