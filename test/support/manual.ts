/** The manual's pages, and the commands and output that they show. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { projectRoot } from './cli.js';

export const GENERATED_PAGE = 'docs/which-formula.md';

export const pages = [
  'README.md',
  ...['docs', 'examples'].flatMap((top) =>
    readdirSync(join(projectRoot, top), { recursive: true })
      .filter((file) => file.endsWith('.md'))
      .map((file) => `${top}/${file}`),
  ),
];

export const readPage = (page) => readFileSync(join(projectRoot, page), 'utf8');

/** Each block of code in this language, with the `text` blocks that come before the next one. */
export function examplesOn(page, language = 'sh') {
  const examples = [];
  for (const [, kind, body] of readPage(page).matchAll(/^```(\w+)\n(.*?)\n```/gms)) {
    if (kind === language) examples.push({ code: body, shown: [] });
    if (kind === 'text') examples.at(-1).shown.push(body);
  }
  return examples;
}

const oneLine = (text) => text.replace(/\s+/g, ' ').trim();

/** Lines may wrap differently, and a line of "..." stands for any output. */
export function expectShown(output, shown) {
  for (const block of shown) {
    let rest = oneLine(output);
    for (const part of block.split(/^\.\.\.$/m).map(oneLine)) {
      expect(rest).toContain(part);
      rest = rest.slice(rest.indexOf(part) + part.length);
    }
  }
}
