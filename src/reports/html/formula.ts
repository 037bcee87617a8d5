/** TeX as MathML that wraps on a narrow screen: between equations first, then at operators. */
import temml from 'temml';
import { html, Html } from './html.js';

function typeset(equations: readonly string[]): Html[] | undefined {
  try {
    // Display mode never wraps, so the style sheet gives inline math the display style.
    return equations.map(
      (tex) => new Html(temml.renderToString(tex, { wrap: 'tex', throwOnError: true })),
    );
  } catch {
    return undefined;
  }
}

/** TeX may come from a user's config: what does not parse is shown as text. */
export function formula(tex: string): Html {
  const content = typeset(tex.split(/\\q?quad\b/)) ?? typeset([tex]) ?? html`<code>${tex}</code>`;
  return html`<div class="formula">${content}</div>`;
}
