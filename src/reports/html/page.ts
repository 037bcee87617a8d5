/** One self-contained page. Its policy forbids the network, and any script but its own. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { packageFile } from '../../package-info.js';
import { html, Html, type Content } from './html.js';

export interface Section {
  readonly id: string;
  readonly title: string;
  /** For the navigation bar. Default: the title. */
  readonly shortTitle?: string;
  readonly body: Content;
}

export interface PageSpec {
  readonly title: string;
  readonly subtitle: Content;
  /** What the first screen shows. */
  readonly lead?: Content;
  /** Absent sections are left out. */
  readonly sections: readonly (Section | undefined | false)[];
  /** Entries of src/reports/browser besides `page`. */
  readonly scripts?: readonly string[];
}

const shipped = (path: string): string => readFileSync(packageFile(path), 'utf8');

export function renderPage({ title, subtitle, lead, sections, scripts = [] }: PageSpec): string {
  const present = sections.filter((section) => !!section);
  const sources = ['page', ...scripts].map((name) => shipped(`dist/page-scripts/${name}.entry.js`));
  const hashes = sources.map(
    (code) => `'sha256-${createHash('sha256').update(code).digest('base64')}'`,
  );
  const policy = `default-src 'none'; img-src data:; worker-src data:; style-src 'unsafe-inline'; script-src 'wasm-unsafe-eval' ${hashes.join(' ')}`;
  const styles = ['page', 'charts', 'verdict', 'phone', 'print']
    .map((name) => shipped(`assets/styles/${name}.css`))
    .join('');
  const links = present.map((s) => html`<a href="#${s.id}">${s.shortTitle ?? s.title}</a>`);
  const page = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="${policy}" />
        <link rel="icon" href="data:," />
        <title>${title}</title>
        ${new Html(`<style>${styles}</style>`)}
      </head>
      <body>
        <header><h1>${title}</h1><p>${subtitle}</p></header>
        <nav aria-label="Sections">${links}</nav>
        <main>
          ${lead}
          ${present.map((s) => html`<section id="${s.id}"><h2>${s.title}</h2>${s.body}</section>`)}
        </main>
        ${sources.map((code) => new Html(`<script>${code}</script>`))}
      </body>
    </html>`;
  return `${page.markup}\n`;
}
