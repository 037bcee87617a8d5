/** A section per paper, one for users' formulas and one for the references. */
import { endedAsExpected } from '../../properties/claim-result.js';
import type { MethodSummary, Results, StoredClaim } from '../../suites/results/results.js';
import { fold } from '../html/blocks.js';
import { formula } from '../html/formula.js';
import { anchor, html, type Content } from '../html/html.js';
import type { Section } from '../html/page.js';
import { claimsByMethod, counted } from '../verdict-text.js';
import { claimDetails, tallyBadges } from './claim.js';
import { paulotFigures } from './figures.js';
import { methodColours } from './method-colours.js';

export interface ClaimsSection extends Section {
  readonly claims: readonly StoredClaim[];
}

function methodBlock(
  id: string,
  claims: readonly StoredClaim[],
  methods: readonly MethodSummary[],
): Content {
  const method = methods.find((candidate) => candidate.id === id);
  const summary = html`<span>${counted(claims.length, 'claim')}</span>${tallyBadges(claims)}`;
  return html`<div class="method">
    <h3>${id} <span class="note">${method?.title}</span></h3>
    ${method?.tex?.map(formula)}
    ${fold(anchor('claims', id), summary, claims.map(claimDetails), !claims.every(endedAsExpected))}
  </div>`;
}

const APART = [
  {
    kind: 'published',
    title: 'Published against reproduced',
    note: 'A published number that does not reproduce is an expected failure. No formula or tolerance is tuned to match it; where a paper leaves an input unstated, the claim says how ours was chosen.',
  },
  {
    kind: 'slip',
    title: 'Slips',
    note: 'The library ships the corrected formula. Each printed form is judged too, and is expected to fail.',
  },
];

function paperBody(claims: readonly StoredClaim[], methods: readonly MethodSummary[]): Content {
  // A corrected form stands beside its slip.
  const kindOf = ({ id, kind }: StoredClaim): string => (id.endsWith('-corrected') ? 'slip' : kind);
  const rest = claims.filter((claim) => !APART.some(({ kind }) => kind === kindOf(claim)));
  return [
    claimsByMethod(rest).map(([id, own]) => methodBlock(id, own, methods)),
    APART.map(({ kind, title, note }) => {
      const own = claims.filter((claim) => kindOf(claim) === kind);
      return (
        own.length > 0 && html`<h3>${title}</h3><p class="note">${note}</p>${own.map(claimDetails)}`
      );
    }),
  ];
}

export function paperSections({ claims, methods, papers, figures }: Results): ClaimsSection[] {
  const homeOf = (claim: StoredClaim): string => {
    const method = methods.find(({ id }) => id === claim.method);
    if (method?.kind === 'reference') return 'references';
    const paper = method?.builtIn === false ? undefined : (claim.paper ?? method?.paper);
    return paper !== undefined && paper in papers ? `paper-${paper}` : 'yours';
  };
  const homes = [
    { id: 'yours', title: 'Your formulas', intro: 'Declared in your config.' },
    ...Object.entries(papers).map(([id, paper]) => ({
      id: `paper-${id}`,
      title: paper.shortName,
      shortTitle: paper.shortName.split(/[ ,]/)[0],
      intro: html`${paper.authors} (${paper.year}), <i>${paper.title}</i>. Below, k = ln(K / F) and T is the expiry.`,
    })),
    {
      id: 'references',
      title: 'References',
      intro:
        'The engines that judge every other claim are held to laws of their own, and to each other.',
    },
  ];
  return homes.flatMap(({ intro, ...section }) => {
    const own = claims.filter((claim) => homeOf(claim) === section.id);
    const drawn =
      section.id === 'paper-paulot' && figures && paulotFigures(figures, methodColours(methods));
    if (own.length === 0 && !drawn) return [];
    return {
      ...section,
      claims: own,
      body: [html`<p>${intro}</p>`, paperBody(own, methods), drawn],
    };
  });
}
