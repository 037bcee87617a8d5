/** A section for each group of claims. */
import { endedAsExpected } from '../../properties/claim-result.js';
import type { Results, StoredClaim } from '../../suites/results/results.js';
import { claimGroups, CORRECTED, type ClaimGroup, type ClaimSet } from '../claim-groups.js';
import { fold } from '../html/blocks.js';
import { formula } from '../html/formula.js';
import { anchor, html, type Content } from '../html/html.js';
import type { Section } from '../html/page.js';
import { capitalised, claimsByMethod, counted, judgedCode } from '../verdict-text.js';
import { claimDetails, claimLink, tallyBadges } from './claim.js';
import { redrawnFigures } from './figures.js';
import { methodColours } from './method-colours.js';

/** Where the headline links to. */
export function partAnchor(group: ClaimGroup['id'], part: string): string {
  return anchor(group === 'papers' ? 'paper' : group, part);
}

function claimsFold(
  id: string,
  claims: readonly StoredClaim[],
  title?: string,
  isTold = false,
): Content {
  const summary = html`${title && html`<b>${title}</b>`}<span>${counted(claims.length, 'claim')}</span>${tallyBadges(claims)}`;
  return fold(
    id,
    summary,
    claims
      .toSorted((a, b) => Number(endedAsExpected(a)) - Number(endedAsExpected(b)))
      .map((claim) => claimDetails(claim, undefined, !isTold && !endedAsExpected(claim))),
    !isTold && !claims.every(endedAsExpected),
  );
}

function methodBlock(results: Results, id: string, body: Content): Content {
  const method = results.methods.find((candidate) => candidate.id === id);
  return html`<div class="method">
    <h3>${id} <span class="note">${method?.title}</span></h3>
    ${method?.tex?.map(formula)}${body}
  </div>`;
}

function methodBlocks(results: Results, { id, claims }: ClaimSet): Content {
  return claimsByMethod(claims).map(([method, own]) =>
    methodBlock(results, method, claimsFold(anchor(`claims-${id}`, method), own)),
  );
}

function usersBody(results: Results, { parts }: ClaimGroup): Content {
  return [
    html`<p>${judgedCode(results) ?? 'The methods and claims that your config declares.'}</p>`,
    parts.map(({ id, claims }) => {
      // The verdict above has told of its failures.
      const isTold =
        results.check?.scope !== undefined ||
        results.assessments?.some((each) => each.claims.includes(claims[0].id));
      const block = methodBlock(
        results,
        id,
        claimsFold(anchor('claims', id), claims, undefined, isTold),
      );
      return html`<div id="${partAnchor('yours', id)}"${isTold && html` class="told"`}>${block}</div>`;
    }),
  ];
}

function papersBody(results: Results, { parts }: ClaimGroup): Content {
  const { papers, figures, methods } = results;
  return [
    html`<p>Each statement is judged against a reference price, with the paper's formula corrected where it does not reproduce as printed. Below, k = ln(K / F) and T is the expiry.</p>`,
    parts.map((part) => {
      const { authors, year, title } = papers[part.id];
      return html`<div id="${partAnchor('papers', part.id)}">
        <h3>${authors} (${year}) <i class="note">${title}</i></h3>
        ${methodBlocks(results, part)}
      </div>`;
    }),
    figures && redrawnFigures(figures, methodColours(methods)),
  ];
}

function correctionOf({ claims }: Results, printed: StoredClaim): Content {
  const stem = printed.id.replace(/-printed$/, '');
  const twin = claims.find(({ id }) => CORRECTED.test(id) && id.replace(CORRECTED, '') === stem);
  return twin && html`${twin.statement} (${claimLink(twin)}: ${twin.verdict})`;
}

function unreproducedBody(results: Results, { parts }: ClaimGroup): Content {
  return [
    html`<p>Each of these is judged as printed and expected to fail; smilecheck ships the corrected form, and nothing is tuned to match a published figure. The papers were read as scanned text, so a lost mark is put down to the scan. A paper is blamed only where its own working repeats the fault, or a scan is unlikely to have made it.</p>`,
    parts.map(({ id, title, claims }) => [
      html`<h3 id="${partAnchor('unreproduced', id)}">${capitalised(title)}</h3>`,
      claims.map((claim) => claimDetails(claim, correctionOf(results, claim))),
    ]),
  ];
}

function referencesBody(results: Results, group: ClaimGroup): Content {
  return [
    html`<p>The engines that judge every other claim are held to the laws of any price, and to each other. This is evidence about smilecheck, not about a paper.</p>`,
    methodBlocks(results, group),
  ];
}

function guardsBody(results: Results, group: ClaimGroup): Content {
  const inPapers = claimGroups(results).find(({ id }) => id === 'papers')?.claims ?? [];
  const formulas = results.methods.filter(
    ({ id, tex }) =>
      tex &&
      group.claims.some(({ method }) => method === id) &&
      !inPapers.some(({ method }) => method === id),
  );
  return [
    html`<p>No paper that we read makes these claims. They record what we measured or derived, so that a change in the code is noticed.</p>`,
    group.parts.map(({ id, title, claims }) =>
      claimsFold(partAnchor('guards', id), claims, capitalised(title)),
    ),
    formulas.length > 0 &&
      fold(
        'other-formulas',
        html`<b>Formulas not shown above</b><span>${formulas.length}</span>`,
        formulas.map(({ id }) => methodBlock(results, id, undefined)),
      ),
  ];
}

const BODIES = {
  yours: usersBody,
  papers: papersBody,
  unreproduced: unreproducedBody,
  references: referencesBody,
  guards: guardsBody,
};

export const SHORT_TITLES = {
  yours: 'Your code',
  papers: 'Papers',
  unreproduced: 'Not reproduced',
  references: 'References',
  guards: 'Guards',
};

/** The user's section first. */
export function claimSections(results: Results): Section[] {
  return claimGroups(results).map((group) => {
    const { id, title } = group;
    return { id, title, shortTitle: SHORT_TITLES[id], body: BODIES[id](results, group) };
  });
}
