import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { methods } from '../src/methods.js';
import { modelNames, models } from '../src/models/index.js';

/** Where a model's own code lives: the model, its methods, claims and regimes, and the exports. */
const OWN_CODE = [
  /^(models|reference|approximations)\//,
  /^properties\/(claims|mistakes|regimes)\//,
  /^(index|prices|named-methods|fit-heston|paper-tools)\.ts$/,
  // Each race against QuantLib is about one model.
  /^suites\/bench\/peer\//,
];

/** It spells Greek letters and other languages' keywords, some of which are parameters too. */
const SPELLS_NAMES = /^subjects\//;

/** Also a kind of vol and a distribution, so it counts only where it is compared with a model. */
const PLAIN_MODEL = 'normal';
const distinct = modelNames.filter((id) => id !== PLAIN_MODEL);

/** Parameters that are also plain words, or Greeks. They count only when read from a case. */
const PLAIN_PARAMETERS = ['level', 'm', 'cycle', 'rho', 'theta'];
const parameters = new Set(
  models.flatMap(({ parameters, standIns = [] }) => [
    ...Object.keys(parameters),
    ...standIns.map(({ name }) => name),
  ]),
);

const ids = new Set([...distinct, ...methods.map(({ id }) => id)]);
const camelCase = (id) => id.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
const inName = new RegExp(
  `^(${distinct.map(camelCase).join('|')})(?![a-z])|(${distinct.map((id) => camelCase(`-${id}`)).join('|')})(?![a-z])`,
);
const modelFile = new RegExp(`/(${distinct.join('|')}|models/${PLAIN_MODEL})(\\.js$|/)`);

/** Ids as text, ids pieced together, names that hold a model's, and imports of a model's files. */
function namesModel(node) {
  if (ts.isTemplateTail(node)) return /^-(fourier|mc|exact)$/.test(node.text);
  if (ts.isIdentifier(node)) return inName.test(node.text);
  if (!ts.isStringLiteralLike(node)) return false;
  if (node.text === PLAIN_MODEL)
    return /^(getModel\(|(\w+\.)*model(\.id)?\b[^.])/.test(node.parent.getText());
  return ids.has(node.text) || (node.text.startsWith('.') && modelFile.test(node.text));
}

/** What a field is read from, where the node is its name. */
function ownerOf({ parent }) {
  if (ts.isPropertyAccessExpression(parent)) return parent.expression.getText();
  return ts.isBindingElement(parent) ? parent.parent.parent.initializer?.getText() : undefined;
}

/** As text or as a field. A local variable may be a Greek letter. */
function namesParameter(node, inText) {
  const { parent, text } = node;
  const isField =
    ts.isIdentifier(node) &&
    parent.name === node &&
    (ts.isBindingElement(parent)
      ? ts.isObjectBindingPattern(parent.parent)
      : !ts.isVariableDeclaration(parent) && !ts.isParameter(parent));
  if (!parameters.has(text) || !(isField || (inText && ts.isStringLiteralLike(node)))) return false;
  return (
    !PLAIN_PARAMETERS.includes(text) || /(params|point|case|ranges)$/i.test(ownerOf(node) ?? '')
  );
}

function mentionsIn(text, file = '') {
  const mentions = [];
  const visit = (node) => {
    if (namesModel(node) || namesParameter(node, !SPELLS_NAMES.test(file)))
      mentions.push(node.text);
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(ts.createSourceFile('file.ts', text, ts.ScriptTarget.Latest, true), visit);
  return [...new Set(mentions)];
}

it.each([
  "if (model === 'sabr') run();",
  'const engine = `${model}-fourier`;',
  'const costs = { heston: 1 };',
  'const isNormalSabr = true;',
  "import { x } from '../models/ou.js';",
  "getMethod('sabr-adi');",
  "if (target.model === 'normal') run();",
  "getModel('normal');",
  'const { kappa } = values;',
  "const ABSOLUTE = ['beta'];",
  'const flat = { lambda: 0 };',
  'interface Shape { xi: number }',
  'const slope = input.params.rho;',
  'const { theta } = point;',
])('sees a model or a parameter in: %s', (code) => {
  expect(mentionsIn(code)).not.toEqual([]);
});

it('finds no model or parameter named in generic code', () => {
  const generic = readdirSync('src', { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => /(?<!\.test)\.ts$/.test(file) && !OWN_CODE.some((own) => own.test(file)));
  expect(generic.length).toBeGreaterThan(100);
  const named = generic.flatMap((file) =>
    mentionsIn(readFileSync(`src/${file}`, 'utf8'), file).map((name) => `${file}: ${name}`),
  );
  expect(named).toEqual([]);
});
