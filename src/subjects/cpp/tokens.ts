/** The user's own part of what the preprocessor wrote, as a tree of brackets. */

export interface Token {
  /** For a group, its opening bracket. */
  readonly text: string;
  readonly line: number;
  /** It is in the file that the user named, and not in a header. */
  readonly isOwn: boolean;
  /** Set for a group. */
  readonly inside?: Token[];
}

export interface Preprocessed {
  readonly tokens: readonly Token[];
  /** With that of the other sources that CXXFLAGS names. */
  readonly code: string;
  /** The part of `code` that other files include, and so may have been compiled with already. */
  readonly headers: string;
  /** Every file that was read, and whether it is a system header. */
  readonly files: ReadonlyMap<string, boolean>;
}

/** What follows it comes from other sources that CXXFLAGS names. */
export const END_OF_FILE = 'smilecheck_end_of_file';

const HEADER = /\.h\w*$/i;

const LINE_MARK = /^# (\d+) "((?:[^"\\]|\\.)*)"(.*)\n/m;
const TOKEN =
  /(?:u8|[uUL])?R"([^(\s]*)\([^]*?\)\1"|"(?:[^"\\\n]|\\.)*"|\.?\d(?:[eEpP][-+]|'\w|[\w.])*|'(?:[^'\\\n]|\\.)*'|(?:[\p{ID_Continue}$]|\\[uU])+|::|->|\.\.\.|[-+*/=!]=|&&|^#.*|\S|\n/gmu;

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };

function unescaped(path: string): string {
  const bytes = Buffer.from(path)
    .toString('latin1')
    .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
      code.length > 1 ? String.fromCharCode(parseInt(code, 8)) : code,
    );
  return Buffer.from(bytes, 'latin1').toString();
}

/** Macros are expanded in it, and comments and code that `#if` leaves out are gone. */
export function readPreprocessed(output: string, ownPath: string): Preprocessed {
  const files = new Map<string, boolean>();
  const open: Token[][] = [[]];
  const [, ...parts] = output.replaceAll('\r\n', '\n').split(LINE_MARK);
  let [code, headers, hasEnded] = ['', '', false];
  for (let i = 0; i < parts.length; i += 4) {
    const path = unescaped(parts[i + 1]);
    // Later marks also flag a system macro that is expanded in the user's file.
    if (!files.has(path)) files.set(path, / 3\b/.test(parts[i + 2]));
    if (files.get(path)) continue;
    code += parts[i + 3];
    if (HEADER.test(path)) headers += parts[i + 3];
    if (hasEnded) continue;
    let line = Number(parts[i]);
    for (const [text] of parts[i + 3].matchAll(TOKEN)) {
      hasEnded ||= text === END_OF_FILE;
      if (text === '\n') line++;
      else if (hasEnded || text.startsWith('#')) continue;
      else if (')]}'.includes(text)) open.length = Math.max(open.length - 1, 1);
      else {
        const inside = '([{'.includes(text) ? [] : undefined;
        open[open.length - 1].push({ text, line, isOwn: path === ownPath, inside });
        if (inside) open.push(inside);
      }
    }
  }
  return { tokens: open[0], code, headers, files };
}

export const isName = (token?: Token): token is Token =>
  token !== undefined && /^[\p{ID_Start}_\\][^"']*$/u.test(token.text);

/** With each list of template arguments as a group. A `<` that never closes is a comparison. */
export function withAngles(tokens: readonly Token[]): Token[] {
  const result: Token[] = [];
  const starts: number[] = [];
  for (const token of tokens) {
    const start = token.text === '>' ? starts.pop() : undefined;
    if (start !== undefined) {
      const [first, ...inside] = result.splice(start);
      result.push({ ...first, inside });
      continue;
    }
    const before = result.at(-1);
    if (token.text === '<' && !token.inside && isName(before) && before.text !== 'operator') {
      starts.push(result.length);
    }
    result.push(token);
  }
  return result;
}

export function splitAt(tokens: readonly Token[], separator: string): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === separator) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}

/** With a space only where two tokens would run together. */
export function textOf(tokens: readonly Token[]): string {
  const words = tokens.map(({ text, inside }) =>
    inside ? `${text}${textOf(inside)}${CLOSERS[text]}` : text,
  );
  const needsSpace = (word: string, i: number): boolean =>
    i > 0 && /^(\w\w|--|\+\+)$/.test(words[i - 1].slice(-1) + word[0]);
  return words.map((word, i) => (needsSpace(word, i) ? ` ${word}` : word)).join('');
}
