/** The HTML report: one offline file, built from the results alone. */
import type { Results } from '../suites/results/results.js';
import { html } from './html/html.js';
import { renderPage, type Section } from './html/page.js';
import { aboutSection } from './sections/about.js';
import { claimSections } from './sections/claim-sections.js';
import { changesSection, isAllVerdicts, overview, verdictsSection } from './sections/overview.js';
import { speedSection } from './sections/speed.js';
import { studySection } from './sections/study.js';

const explorerSection: Section = {
  id: 'explorer',
  title: 'Explorer',
  body: html`<p>
      Move the parameters and watch the built-in formulas against a reference. Both are computed in
      this page, by the library that made the report.
    </p>
    <div id="explorer-app"><noscript>The explorer needs JavaScript.</noscript></div>`,
};

export function renderReport(results: Results): string {
  const sections = claimSections(results);
  // A verdict on a user's code is a page to sign: it needs no second list of claims, and no toy.
  const isBrief = isAllVerdicts(results);
  return renderPage({
    title: 'smilecheck report',
    subtitle: `${results.createdAt.slice(0, 10)}, seed ${results.seed}`,
    lead: overview(results),
    sections: [
      sections.find(({ id }) => id === 'yours'),
      changesSection(results),
      ...sections.filter(({ id }) => id !== 'yours'),
      !isBrief && verdictsSection(results),
      studySection(results),
      speedSection(results),
      !isBrief && explorerSection,
      aboutSection(results),
    ],
    scripts: isBrief ? [] : ['explorer'],
  });
}
