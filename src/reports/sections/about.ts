/** How the run was made, so that it can be made again. */
import type { Results } from '../../suites/results/results.js';
import { command, facts } from '../html/blocks.js';
import { html } from '../html/html.js';
import type { Section } from '../html/page.js';

const method = html`<p>
    Only a reference engine judges accuracy, and each reference price carries an error bar. A case
    that the error bar cannot decide is unresolved; a claim with more unresolved cases than passed
    ones is inconclusive, which never passes.
  </p>`;

const orders = html`<p>
    An order is a limit, not a slope. The signed error is taken at ever smaller steps and divided by
    each lower power of the step; extrapolated to step zero, each quotient must vanish within its
    noise.
  </p>`;

export function aboutSection(results: Results): Section {
  const { machine, versions } = results;
  const run = facts([
    ['Command', command(results.command)],
    ['Seed', `${results.seed}`],
    ['Made', `${results.createdAt} in ${results.seconds} s`],
    [
      'Versions',
      Object.entries(versions)
        .map((entry) => entry.join(' '))
        .join(', '),
    ],
    ['Machine', `${machine.cpu}, ${machine.cores} cores, ${machine.platform} ${machine.arch}`],
  ]);
  return {
    id: 'method',
    title: 'Method and provenance',
    shortTitle: 'Method',
    body: [
      method,
      results.claims.some(({ statedOrder }) => statedOrder !== undefined) && orders,
      run,
    ],
  };
}
