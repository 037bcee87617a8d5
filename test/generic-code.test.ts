import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { methods } from '../src/methods.js';
import { modelNames } from '../src/models/index.js';

/** Where a model's own code lives: the model, its methods, claims and regimes, and the exports. */
const OWN_CODE = [
  /^(models|reference|approximations)\//,
  /^properties\/(claims|mistakes|regimes)\//,
  /^(index|prices|named-methods|fit-heston|paper-tools)\.ts$/,
  // Each race against QuantLib is about one model.
  /^suites\/bench\/peer\//,
];

const ids = new Set([...modelNames, ...methods.map(({ id }) => id)]);
const camelCase = (id) => id.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
const inName = new RegExp(
  `^(${modelNames.map(camelCase).join('|')})(?![a-z])|(${modelNames.map((id) => camelCase(`-${id}`)).join('|')})(?![a-z])`,
);
const modelFile = new RegExp(`/(${modelNames.join('|')})(\\.js$|/)`);

/** Ids as text, ids pieced together, names that hold a model's, and imports of a model's files. */
function mentionsIn(text) {
  const mentions = [];
  const visit = (node) => {
    const isText = ts.isStringLiteralLike(node);
    if (isText && (ids.has(node.text) || (node.text.startsWith('.') && modelFile.test(node.text))))
      mentions.push(node.text);
    if (ts.isTemplateTail(node) && /^-(fourier|mc)$/.test(node.text)) mentions.push(node.text);
    if (ts.isIdentifier(node) && inName.test(node.text)) mentions.push(node.text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('file.ts', text, ts.ScriptTarget.Latest));
  return [...new Set(mentions)];
}

it.each([
  "if (model === 'sabr') run();",
  'const engine = `${model}-fourier`;',
  'const costs = { heston: 1 };',
  'const isNormalSabr = true;',
  "import { x } from '../models/ou.js';",
  "getMethod('sabr-adi');",
])('sees a model in: %s', (code) => {
  expect(mentionsIn(code)).not.toEqual([]);
});

it('finds no model named in generic code', () => {
  const generic = readdirSync('src', { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => /(?<!\.test)\.ts$/.test(file) && !OWN_CODE.some((own) => own.test(file)));
  expect(generic.length).toBeGreaterThan(100);
  const named = generic.flatMap((file) =>
    mentionsIn(readFileSync(`src/${file}`, 'utf8')).map((name) => `${file}: ${name}`),
  );
  expect(named).toEqual([]);
});
