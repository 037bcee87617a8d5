/** Small pieces that every page uses. */
import { html, type Content, type Html } from './html.js';

export type Tone = 'good' | 'bad' | 'warn' | 'neutral';

/** Its text carries the meaning; the colour only repeats it. */
export function badge(tone: Tone, text: string): Html {
  return html`<span class="badge ${tone}">${text}</span>`;
}

export function command(text: string): Html {
  return html`<code class="command">${text}</code>`;
}

/** Labelled facts. Entries with no content are left out. */
export function facts(entries: readonly (readonly [label: string, content: Content])[]): Html {
  const shown = entries.filter(([, content]) => content || content === 0);
  return html`<dl>${shown.map(([label, content]) => html`<dt>${label}</dt><dd>${content}</dd>`)}</dl>`;
}

export function bullets(items: readonly Content[]): Content {
  return items.length > 0 && html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;
}

/** Charts side by side, as many as fit. */
export function grid(items: readonly Content[]): Html {
  return html`<div class="grid">${items}</div>`;
}

/** Folded until opened, linked to or printed. */
export function fold(id: string, summary: Content, body: Content, open = false): Html {
  return html`<details id="${id}" ${open && 'open'}>
    <summary>${summary}</summary>
    <div class="fold">${body}</div>
  </details>`;
}
