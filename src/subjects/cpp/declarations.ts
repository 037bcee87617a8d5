/** Finds the functions, types and constants that a C++ file declares. The compiler checks the rest. */
import { isName, splitAt, textOf, withAngles, type Token } from './tokens.js';

/** A parameter, or a member of a struct. */
export interface Variable {
  /** Empty if it has none. */
  readonly name: string;
  readonly type: string;
  readonly initial?: string;
}

export interface CppFunction {
  readonly name: string;
  /** The namespaces around it, and those or the class that its name is qualified by. */
  readonly scope: readonly string[];
  readonly returns: string;
  readonly parameters: readonly Variable[];
  /** The names of its template's types. */
  readonly generics: readonly string[];
  readonly isPublic: boolean;
  readonly isStatic: boolean;
  /** Absent if it is only declared. */
  readonly body?: string;
  readonly line: number;
  readonly isOwn: boolean;
}

export interface CppClass {
  readonly name: string;
  readonly scope: readonly string[];
  /** Public, and not static. */
  readonly fields: Variable[];
  /** It has private data, a base or a template, so its fields do not make it. */
  isOpaque: boolean;
  /** It is no template and not final, so a class of ours can stand in its scope. */
  readonly isBase: boolean;
}

export interface CppEnum {
  readonly name: string;
  readonly scope: readonly string[];
  /** The text between the braces. */
  readonly list: string;
}

export interface Declarations {
  readonly functions: CppFunction[];
  readonly classes: CppClass[];
  readonly enums: CppEnum[];
  readonly aliases: Map<string, string>;
  /** Outside any function or class. */
  readonly variables: Variable[];
}

const SPECIFIER =
  /^(static|inline|constexpr|consteval|extern|virtual|explicit|mutable|register|thread_local|__restrict_*|__inline_*|__extension__|"C")$/;
const TYPE_WORD =
  /^(void|bool|char|short|int|long|float|double|signed|unsigned|auto|const|volatile)$/;
const TAKES_BRACKETS = /^(__attribute__|__declspec|alignas|noexcept|throw)$/;
const TYPE_KEY = /^(struct|class|union|enum)$/;

const indexOf = (tokens: readonly Token[], text: string): number =>
  tokens.findIndex((token) => token.text === text);

function withoutAttributes(tokens: readonly Token[]): Token[] {
  return tokens.filter(({ text, inside }, i) => {
    if (text === '[') return inside?.[0]?.text !== '[';
    return !TAKES_BRACKETS.test(text === '(' ? (tokens[i - 1]?.text ?? '') : text);
  });
}

const typeText = (tokens: readonly Token[]): string =>
  textOf(tokens.filter(({ text }) => !SPECIFIER.test(text)));

function variableOf(tokens: readonly Token[]): Variable {
  const end = tokens.findIndex(({ text }) => text === '=' || text === '{');
  const declarator = end < 0 ? tokens : tokens.slice(0, end);
  const value = tokens[end]?.inside ?? tokens.slice(end + 1);
  const at = declarator.findLastIndex(({ text }) => text !== '[');
  const hasName =
    isName(declarator[at]) &&
    !TYPE_WORD.test(declarator[at].text) &&
    declarator[at - 1]?.text !== '::' &&
    declarator.slice(0, at).some(({ text }) => text !== 'const');
  return {
    name: hasName ? declarator[at].text : '',
    type: typeText(declarator.filter((_, i) => !hasName || i !== at)),
    ...(end >= 0 && { initial: textOf(value) || '{}' }),
  };
}

/** As in `double a, b = 1`. */
function variablesOf(tokens: readonly Token[]): Variable[] {
  const [first, ...others] = splitAt(tokens, ',').filter(({ length }) => length > 0);
  if (!first) return [];
  const leader = variableOf(first);
  const type = { ...first[0], text: leader.type.replace(/[*&]+$|\[.*/, ''), inside: undefined };
  return [leader, ...others.map((rest) => variableOf([type, ...rest]))].filter(({ name }) => name);
}

function parametersIn({ inside = [] }: Token): Variable[] {
  return splitAt(withAngles(withoutAttributes(inside)), ',')
    .filter((tokens) => !['', 'void', '...'].includes(textOf(tokens)))
    .map(variableOf);
}

/** A declaration, less its `template <...>`. */
interface Head {
  readonly tokens: readonly Token[];
  readonly generics: readonly string[];
}

/** With `operator()` as one name, since a functor may be a pricer. */
function withCallOperator(tokens: readonly Token[]): readonly Token[] {
  const at = indexOf(tokens, 'operator');
  if (at < 0 || tokens[at + 1]?.text !== '(') return tokens;
  return tokens.toSpliced(at, 2, { ...tokens[at], text: 'operator()' });
}

function headOf(raw: readonly Token[]): Head {
  const tokens = withCallOperator(withAngles(withoutAttributes(raw)));
  if (tokens[0]?.text !== 'template' || !tokens[1]?.inside) return { tokens, generics: [] };
  const generics = splitAt(tokens[1].inside, ',')
    .filter((each) => each.length > 1 && (indexOf(each, '=') < 0 || !TYPE_WORD.test(each[0].text)))
    .map((each) => splitAt(each, '=')[0].slice(-1)[0].text);
  return { tokens: tokens.slice(2), generics };
}

/** The position of a function's parameters; -1 if it declares no function. */
function parametersAt(tokens: readonly Token[]): number {
  const at = tokens.findIndex(({ text }, i) => text === '(' && tokens[i - 1]?.text !== 'decltype');
  const before = tokens.slice(0, Math.max(at, 0));
  return indexOf(before, '=') < 0 || indexOf(before, 'operator') >= 0 ? at : -1;
}

class Scanner {
  readonly found: Declarations = {
    ...{ functions: [], classes: [], variables: [], enums: [], aliases: new Map() },
  };

  /** `owner` is set inside a class. */
  scan(
    tokens: readonly Token[],
    scope: readonly string[],
    owner?: CppClass,
    isPublic = true,
  ): void {
    let raw: Token[] = [];
    for (const token of tokens) {
      if (token.text === ':' && /^(public|private|protected)$/.test(textOf(raw))) {
        isPublic = raw[0].text === 'public';
        raw = [];
      } else if (token.text === ';') {
        this.declare(headOf(raw), scope, owner, isPublic);
        raw = [];
      } else if (token.text === '{' && this.endsAtBraces(headOf(raw), token, scope, isPublic)) {
        raw = [];
      } else raw.push(token);
    }
  }

  /** Reads a namespace or a function. Anything else goes on to its semicolon. */
  private endsAtBraces(
    head: Head,
    braces: Token,
    scope: readonly string[],
    isPublic: boolean,
  ): boolean {
    const { tokens } = head;
    const at = indexOf(tokens, 'namespace');
    if (at >= 0 || /^extern"C(\+\+)?"$/.test(textOf(tokens))) {
      const names = at < 0 ? [] : tokens.slice(at + 1).filter(isName);
      this.scan(braces.inside ?? [], [...scope, ...names.map(({ text }) => text)]);
      return true;
    }
    const list = parametersAt(tokens);
    const initialisesMember = indexOf(tokens.slice(list), ':') >= 0 && isName(tokens.at(-1));
    if (list < 0 || initialisesMember) return false;
    this.addFunction(head, scope, isPublic, braces);
    return true;
  }

  private addFunction(
    { tokens, generics }: Head,
    scope: readonly string[],
    isPublic: boolean,
    body?: Token,
  ): void {
    const list = parametersAt(tokens);
    const name = tokens[list - 1];
    const isSpecial = tokens.slice(0, list).some(({ text }) => /^(operator|~|friend)$/.test(text));
    if (!isName(name) || isSpecial) return;
    const qualifiers: string[] = [];
    let start = list - 1;
    while (tokens[start - 1]?.text === '::' && start >= 2) {
      start -= tokens[start - 2].inside ? 3 : 2;
      qualifiers.unshift(tokens[start].text);
    }
    const arrow = indexOf(tokens, '->');
    this.found.functions.push({
      ...{ name: name.text, line: name.line, isOwn: name.isOwn, generics, isPublic },
      isStatic: indexOf(tokens, 'static') >= 0,
      scope: [...scope, ...qualifiers],
      returns: typeText(arrow < 0 ? tokens.slice(0, start) : tokens.slice(arrow + 1)),
      parameters: parametersIn(tokens[list]),
      body: body && textOf([body]),
    });
  }

  private addType({ tokens, generics }: Head, scope: readonly string[], key: number): void {
    const braces = indexOf(tokens, '{');
    const [title, bases] = splitAt(tokens.slice(key + 1, braces), ':');
    const own = title.findLast(({ text }) => !TYPE_KEY.test(text) && text !== 'final')?.text;
    const alias = tokens[0].text === 'typedef' ? tokens[braces + 1]?.text : undefined;
    const name = own ?? alias;
    const inside = tokens[braces].inside ?? [];
    if (name === undefined) return;
    if (alias && alias !== name) this.found.aliases.set(alias, name);
    if (tokens[key].text === 'enum')
      return void this.found.enums.push({ name, scope, list: textOf(inside) });
    const isOpaque = bases !== undefined || generics.length > 0;
    const isBase = generics.length === 0 && indexOf(title, 'final') < 0;
    const owner: CppClass = { name, scope, fields: [], isOpaque, isBase };
    this.found.classes.push(owner);
    this.scan(inside, [...scope, name], owner, tokens[key].text !== 'class');
  }

  /** `auto price = [](double spot) { ... };` is called as a function is. */
  private addLambda(tokens: readonly Token[], scope: readonly string[]): boolean {
    const at = indexOf(tokens, '=');
    if (at < 1 || tokens[at + 1]?.text !== '[' || tokens[at + 2]?.text !== '(') return false;
    const head = { tokens: [...tokens.slice(0, at), tokens[at + 2]], generics: [] };
    this.addFunction(head, scope, true, tokens.at(-1));
    return true;
  }

  private declare(
    head: Head,
    scope: readonly string[],
    owner: CppClass | undefined,
    isPublic: boolean,
  ): void {
    const { tokens } = head;
    const [first, second, third] = tokens.map(({ text }) => text);
    const key = tokens.slice(0, 2).findIndex(({ text }) => TYPE_KEY.test(text));
    if (key >= 0 && indexOf(tokens, '{') >= 0 && indexOf(tokens, '=') < 0) {
      this.addType(head, scope, key);
    } else if (first === 'using') {
      if (third === '=') this.found.aliases.set(second, textOf(tokens.slice(3)));
    } else if (first === 'typedef') {
      for (const { name, type } of variablesOf(tokens.slice(1))) this.found.aliases.set(name, type);
    } else if (parametersAt(tokens) >= 0) {
      this.addFunction(head, scope, isPublic);
    } else if (!owner) {
      if (!this.addLambda(tokens, scope)) this.found.variables.push(...variablesOf(tokens));
    } else if (indexOf(tokens, 'static') < 0 && first !== 'friend' && tokens.length > 0) {
      if (isPublic) owner.fields.push(...variablesOf(tokens));
      else owner.isOpaque = true;
    }
  }
}

export const qualifiedName = ({ scope, name }: Pick<CppFunction, 'scope' | 'name'>): string =>
  [...scope, name].join('::');

/** A function's declarations and its definition as one: defaults are in the first, names in any. */
function merged(functions: readonly CppFunction[]): CppFunction[] {
  const byShape = new Map<string, CppFunction>();
  for (const next of functions) {
    const types = next.parameters.map(({ type }) => type.replace(/\bconst\b|\w+::|\s/g, ''));
    const shape = `${qualifiedName(next)}(${types})`;
    const earlier = byShape.get(shape) ?? next;
    const [main, other] = earlier.body === undefined ? [next, earlier] : [earlier, next];
    const parameters = main.parameters.map(({ name, type, initial }, i) => ({
      ...{ type, name: name || other.parameters[i].name },
      initial: initial ?? other.parameters[i].initial,
    }));
    byShape.set(shape, {
      ...main,
      parameters,
      isPublic: main.isPublic && other.isPublic,
      isStatic: main.isStatic || other.isStatic,
    });
  }
  return [...byShape.values()].filter(({ isPublic }) => isPublic);
}

export function declarationsIn(tokens: readonly Token[]): Declarations {
  const scanner = new Scanner();
  scanner.scan(tokens, []);
  return { ...scanner.found, functions: merged(scanner.found.functions) };
}
