import { expect, it } from 'vitest';
import { getMethod } from '../../../methods.js';
import { judgeClaim } from '../../judge.js';
import { cycleClaims } from './index.js';

it.each(cycleClaims.map((claim) => [claim.id, claim]))('%s ends as expected', (_, claim) => {
  const { verdict } = judgeClaim(claim, { seed: 1, method: getMethod(claim.method) });
  expect(verdict).toBe(claim.expected);
});
