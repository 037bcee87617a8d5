import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { createProgram } from '../src/cli/program.js';
import { methods } from '../src/methods.js';
import { projectRoot } from './support/cli.js';
import { examplesOn, GENERATED_PAGE, pages, readPage } from './support/manual.js';

const written = pages.filter((page) => page !== GENERATED_PAGE);
const prose = (page) => readPage(page).replace(/^ *```.*?^ *```/gms, '');
const codeOn = (page) =>
  [...readPage(page).matchAll(/(`+)(.+?)\1/gs)].map(([, , code]) => code).join('\n');
const unmentioned = (names, page) =>
  names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(readPage(page)));

it('is at most 12 pages and 12,000 words', () => {
  expect(written.length).toBeLessThanOrEqual(12);
  expect(written.flatMap((page) => readPage(page).match(/\S+/g)).length).toBeLessThanOrEqual(
    12_000,
  );
});

describe.each(pages)('%s', (page) => {
  it('links only to files and headings that exist', () => {
    const anchorsOn = (target) =>
      [...prose(target).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
        heading
          .toLowerCase()
          .replace(/[^\p{L}\d -]/gu, '')
          .replaceAll(' ', '-'),
      );
    const links = [...prose(page).matchAll(/\]\((?!https?:)(.*?)\)/g)].map(([, link]) => link);
    const broken = links.filter((link) => {
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(page), file) : page;
      return (
        !existsSync(join(projectRoot, target)) || (anchor && !anchorsOn(target).includes(anchor))
      );
    });
    expect(broken).toEqual([]);
  });

  it('gives each command only flags that it has', () => {
    const commands = createProgram().commands;
    const wrong = [
      ...codeOn(page).matchAll(/(?:npx --no |^)smilecheck (?!help)(\w+)([^`<\n]*)/gm),
    ].flatMap(([, name, rest]) => {
      const flags = commands
        .find((command) => command.name() === name)
        .options.map(({ long }) => long);
      return (rest.replace(/'.*?'/g, '').match(/(?<= )--[\w-]+/g) ?? []).filter(
        (flag) => !flags.includes(flag),
      );
    });
    expect(wrong).toEqual([]);
  });
});

it('names every export of the three entry points on the library page', () => {
  const entries = ['index', 'config', 'vitest'].map((name) => join(projectRoot, `src/${name}.ts`));
  const program = ts.createProgram(entries, {
    module: ts.ModuleKind.NodeNext,
    noLib: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  const names = entries.flatMap((entry) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
      .map(({ name }) => name),
  );
  expect(names).toEqual(expect.arrayContaining(['hagan', 'Smile', 'defineConfig', 'testClaims']));
  expect(unmentioned(names, 'docs/library.md')).toEqual([]);
});

it.each([
  ['approximation', 'docs/formulas.md'],
  ['reference', 'docs/references.md'],
])('describes every %s in %s', (kind, page) => {
  const ids = methods.filter((method) => method.kind === kind).map(({ id }) => id);
  expect(unmentioned(ids, page)).toEqual([]);
});

it("gives the output shown for the library page's example", () => {
  const [{ code, shown }] = examplesOn('docs/library.md', 'js');
  const options = { cwd: projectRoot, input: code, encoding: 'utf8' };
  expect(spawnSync(process.execPath, ['--input-type=module'], options).stdout.trim()).toBe(
    shown[0],
  );
});
