/** Finds the functions in a MATLAB-style file, and the statements of the script around them. */
import { readFileSync } from 'node:fs';
import { InputError } from '../../core/errors.js';
import { decodeText } from '../../market/table/read-text.js';
import { entriesFrom, type Routine } from '../hosts/usage.js';
import { Unusable } from '../probe/unusable.js';

export interface OctaveFunction extends Routine {
  readonly outputs: readonly string[];
  /** Octave's own, as in `function f(q = 0)`. One for each parameter. */
  readonly defaults: readonly (string | undefined)[];
  /** Where it stands in the text. Absent for an anonymous function of the script. */
  readonly span?: readonly [start: number, end: number];
  /** For such a one, the index of its statement. */
  readonly position?: number;
}

export interface OctaveFile {
  readonly text: string;
  /** Not the nested ones, which nothing outside can call. */
  readonly functions: readonly OctaveFunction[];
  /** Outside any function. A block is one statement. */
  readonly statements: readonly string[];
  readonly isScript: boolean;
  /** Its functions close with `end`. In one file, all do or none. */
  readonly closesFunctions: boolean;
}

/** A quote straight after a value transposes it. */
export const STRING = String.raw`"(?:[^"\\\n]|\\.|"")*"|(?:(?<![\w)\]}.'"])|(?<=\bcase))'(?:[^'\n]|'')*'`;
const STRING_OR_COMMENT = new RegExp(String.raw`(${STRING})|\.\.\..*\n?|[%#].*`, 'g');

const OPENER = /^(if|for|parfor|while|switch|try|unwind_protect)$/;
const CLOSER = /^end(if|for|parfor|while|switch|function|_try_catch|_unwind_protect)?$/;
const WORD_OR_MARK = /(?<![\w.])[A-Za-z_]\w*|[()[\]{};,\n]/g;

const HEADER = /^function\b\s*(?:(\[[^\]]*\]|\w+)\s*=\s*)?([\w.]+)[ \t]*(\()?/;

export const blanked = (text: string): string => text.replace(/[^\n]/g, ' ');

/** They nest, and their marks stand alone on a line. */
function withoutBlockComments(text: string): string {
  let depth = 0;
  return text.replace(/^.*$/gm, (line) => {
    if (/^\s*[%#]\{\s*$/.test(line)) depth++;
    const isInside = depth > 0;
    if (isInside && /^\s*[%#]\}\s*$/.test(line)) depth--;
    return isInside ? blanked(line) : line;
  });
}

/** Both are as long as the text, with continued lines joined. `bare` has no strings either. */
function withoutComments(text: string): { code: string; bare: string } {
  const lines = withoutBlockComments(text);
  const spaces = (match: string): string => ' '.repeat(match.length);
  return {
    code: lines.replace(STRING_OR_COMMENT, (match, string?: string) => string ?? spaces(match)),
    bare: lines.replace(STRING_OR_COMMENT, spaces),
  };
}

interface Mark {
  readonly kind: 'function' | 'open' | 'close' | 'break';
  readonly start: number;
  readonly end: number;
}

function kindOf(word: string): Mark['kind'] | undefined {
  if (word === 'function') return 'function';
  if (OPENER.test(word)) return 'open';
  if (CLOSER.test(word)) return 'close';
  return ';,\n'.includes(word) ? 'break' : undefined;
}

/** Outside brackets, where `end` is an index. */
function marksIn(bare: string): Mark[] {
  const marks: Mark[] = [];
  let depth = 0;
  for (const { 0: word, index: start } of `${bare}\n`.matchAll(WORD_OR_MARK)) {
    if ('([{'.includes(word)) depth++;
    if (')]}'.includes(word)) depth = Math.max(depth - 1, 0);
    const end = start + word.length;
    const kind = depth === 0 ? kindOf(word) : undefined;
    if (kind) marks.push({ kind, start, end });
  }
  return marks;
}

function parametersOf(entries: readonly string[]): Pick<OctaveFunction, 'parameters' | 'defaults'> {
  const parts = entries.filter(Boolean).map((entry) => entry.split(/\s*=\s*(.*)/s));
  return { parameters: parts.map(([name]) => name), defaults: parts.map(([, given]) => given) };
}

function functionAt(code: string, span: readonly [number, number]): OctaveFunction[] {
  const source = code.slice(...span);
  const [header, outputs = '', name, bracket] = HEADER.exec(source) ?? [];
  if (header === undefined) return [];
  const entries = bracket ? entriesFrom(source, header.length) : [];
  const body = source.slice(bracket ? source.indexOf(')', header.length) + 1 : header.length);
  return [{ name, span, body, outputs: outputs.match(/\w+/g) ?? [], ...parametersOf(entries) }];
}

function anonymousIn(statement: string, position: number): OctaveFunction[] {
  const [, name, list, body] = /^(\w+)\s*=\s*@\s*\(([^)]*)\)(.*)$/s.exec(statement) ?? [];
  if (!name) return [];
  return [{ name, body, position, outputs: ['value'], ...parametersOf(entriesFrom(list)) }];
}

/** The statement that gives an argument, or a field of it, the default that a line declares. */
function defaultSetBy(line: string): string {
  const [, name, field, value] = /^\s*(\w+)(?:\.(\w+))?[^=]*=\s*(.*?)[\s;]*$/s.exec(line) ?? [];
  if (value === undefined) return '';
  const lacks = field ? ` || ~isfield(${name}, '${field}')` : '';
  return `if ~exist('${name}', 'var')${lacks}, ${name}${field ? `.${field}` : ''} = ${value}; end`;
}

/** Octave cannot run a block of `arguments`. Its defaults are kept, and it takes as many lines. */
function withoutValidation(text: string): string {
  const { code } = withoutComments(text);
  const blocks = [
    ...code.matchAll(/^[ \t]*arguments[ \t]*(?:\(\w+\)[ \t]*)?\n([^]*?)^[ \t]*end\b/gm),
  ];
  return blocks.reduceRight((rest, { 0: block, 1: lines, index }) => {
    const end = index + block.length;
    const breaks = text.slice(index, end).replace(/[^\n]/g, '');
    const settings = lines.split('\n').map(defaultSetBy).filter(Boolean).join('; ');
    return rest.slice(0, index) + settings + breaks + rest.slice(end);
  }, text);
}

/** As in `lower(type) == "call"`. A shorter word may be a set of letters, as in `any(c == 'cC')`. */
const COMPARISON =
  /(?<![\w.])(\w+\([A-Za-z][\w.]*\)|[A-Za-z][\w.]*)[ \t]*([=~!])=[ \t]*("[\w -]{3,}"|'(?:call|put)')/gi;

/** MATLAB compares strings whole. Octave has none, and raises an error if two words differ in length. */
function withWordsCompared(text: string): string {
  const { bare } = withoutComments(text);
  return text.replace(COMPARISON, (all, value: string, sign: string, word: string, at: number) =>
    bare[at] === ' ' ? all : `${sign === '=' ? '' : '~'}strcmp(${value}, ${word})`,
  );
}

export function parseOctave(source: string): OctaveFile {
  const text = withWordsCompared(withoutValidation(source.replace(/\r\n?/g, '\n')));
  const { code, bare } = withoutComments(text);
  const marks = marksIn(bare);
  const count = (kind: Mark['kind']): number => marks.filter((it) => it.kind === kind).length;
  const closesFunctions = count('close') > count('open');
  const spans: [number, number][] = [];
  const statements: string[] = [];
  let [depth, from, isInFunction] = [0, 0, false];
  for (const { kind, start, end } of marks) {
    if (kind === 'function' && (!closesFunctions || depth === 0)) {
      if (isInFunction) spans[spans.length - 1][1] = start;
      spans.push([start, text.length]);
      [depth, isInFunction] = [1, true];
    } else if (kind === 'function' || kind === 'open') depth++;
    else if (kind === 'close') depth = Math.max(depth - 1, 0);
    else if (depth === 0) statements.push(code.slice(from, start).trim());
    const endsFunction = isInFunction && depth === 0;
    if (endsFunction) [spans[spans.length - 1][1], isInFunction] = [end, false];
    if (endsFunction || (kind === 'break' && depth === 0)) from = end;
  }
  const functions = [
    ...spans.flatMap((span) => functionAt(code, span)),
    // A name that is set twice keeps its last value.
    ...new Map(statements.flatMap(anonymousIn).map((it) => [it.name, it])).values(),
  ];
  const isScript = !/^\s*function\b/.test(bare);
  return { text, functions, statements: statements.filter(Boolean), isScript, closesFunctions };
}

export function readOctave(path: string): OctaveFile {
  const bytes = readFileSync(path);
  try {
    return parseOctave(decodeText(bytes, path).text);
  } catch (error) {
    throw error instanceof InputError ? new Unusable(`${path} is not a text file`) : error;
  }
}
