import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { projectRoot, scratchFolder, smilecheck } from './support/cli.js';

it('fails a variance gamma pricer that never returns at a small T / nu, and names the option', () => {
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, 'vg.mjs'),
    `import { getMethod } from '${pathToFileURL(join(projectRoot, 'dist/index.js'))}';
    export default (params, { forward, strike, expiry, discount }) => {
      while (expiry / params.nu <= 9 / 360 / 0.2);
      const { prices } = getMethod('variance-gamma-fourier').smile(params, { forward, expiry, strikes: [strike] });
      return discount * (prices[0] + Math.max(forward - strike, 0));
    };`,
  );
  const flags = '--as variance-gamma --subject vg.mjs --returns call --time-limit 1 --workers 1';
  const { status, stdout } = smilecheck(['check', ...flags.split(' ')], { cwd });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^FAIL [^]*It stops answering[^]*"nu":[^]*replay/);
});
