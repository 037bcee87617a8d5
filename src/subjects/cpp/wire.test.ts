import { expect, it } from 'vitest';
import { requestFor } from './wire.js';

it('passes every whole number of days as an int, however the product rounds', () => {
  const maker = '[pass("days", "int", inputs.expiry * 365)]';
  for (let days = 1; days <= 3650; days++) {
    const calls = [{ seed: 7, inputs: { expiry: days / 365 } }];
    expect(requestFor({ maker, calls, maxEntries: 2 })).toBe(`2 1 7 ${days}`);
  }
});
