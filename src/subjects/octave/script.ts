/** Which of a script's statements are run, and the values that they leave. */
import { capturesOf, NUMBER } from '../hosts/usage.js';
import { STRING, type OctaveFile } from './read-file.js';
import { stringInOctave } from './syntax.js';

const SETUP = /^(global|pkg\s+load|addpath)\b|^\w+\s*=\s*@/;

/** Arithmetic on numbers and names, which calls nothing that could be slow or write a file. */
const CONSTANT = /^\w+\s*=(?:[^(]|(?<![\w.]\s*)\(|(?<=\b(?:sqrt|exp|log|linspace)\s*)\()*$/;

/** As in `x = `, `x(2).a += ` and `[x, y] = `. */
const TARGET = String.raw`(?<![\w.])([A-Za-z]\w*|\[[^\]\n]*\])(?:\.\w+|\{[^{}]*\}|\((?:[^()]|\([^()]*\))*\))*\s*[-+*/]?=(?!=)`;

const isRun = (statement: string): boolean => SETUP.test(statement) || CONSTANT.test(statement);

function namesSetBy(statement: string): string[] {
  const targets = capturesOf(statement.replace(new RegExp(STRING, 'g'), ''), TARGET);
  return [...new Set(targets.join(' ').match(/\b[A-Za-z]\w*/g))];
}

/** What a statement would have changed is dropped, since its old value would give a wrong price. */
export function setupOf({ statements, functions }: OctaveFile): string[] {
  return statements.flatMap((statement) => {
    const names = namesSetBy(statement).filter((name) => functions.every((it) => it.name !== name));
    const drop = names.map((name) => `clear -global ${name}; clear -variables ${name};`).join(' ');
    if (!isRun(statement)) return drop;
    return `eval(${stringInOctave(`${statement};`)}, ${stringInOctave(drop)});`;
  });
}

/** The names that have no value after the statements, as the last to set each is not run. */
export function droppedBy(statements: readonly string[]): string[] {
  const last = new Map(statements.flatMap((it) => namesSetBy(it).map((name) => [name, it])));
  return [...last].filter(([, statement]) => !isRun(statement)).map(([name]) => name);
}

/** The numbers that the statements leave, for globals to hold or anonymous functions to capture. */
export function numbersAfter(statements: readonly string[]): Record<string, number> {
  const numbers = new Map<string, number>();
  for (const statement of statements) {
    for (const each of namesSetBy(statement)) numbers.delete(each);
    const [, name, value] = new RegExp(String.raw`^(\w+)\s*=\s*(${NUMBER})$`).exec(statement) ?? [];
    if (name) numbers.set(name, Number(value));
  }
  return Object.fromEntries(numbers);
}
