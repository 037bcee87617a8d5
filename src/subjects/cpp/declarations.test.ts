import { expect, it } from 'vitest';
import { callablesIn, describeCpp } from './callables.js';
import { declarationsIn, qualifiedName } from './declarations.js';
import { readPreprocessed } from './tokens.js';
import { Types } from './types.js';

const LIBRARY =
  'typedef double Real; typedef Real Time;\nclass Option { enum Type { Put = -1, Call }; };\n';

function callablesOf(text, name) {
  const output = `# 1 "/lib.h" 1 3\n${LIBRARY}# 1 "/a.cpp" 2\n${text}\n`;
  const declared = declarationsIn(readPreprocessed(output, '/a.cpp').tokens);
  return callablesIn(declared, new Types(declared, output), name);
}

const shown = ({ name, takes, initial, isOutput }) =>
  `${isOutput ? 'out ' : ''}${takes.kind} ${name}${initial ? `=${initial}` : ''}`;

it.each([
  [
    "[[nodiscard]] static inline double f(const double &a, unsigned long n = 1'000) noexcept(true) {}",
    "double a, int n=1'000",
  ],
  [
    'double f(double, int = 2); double f(const double a, int n) { return R"(})"[0] + \'}\'; }',
    'double a, int n=2',
  ],
  ['extern "C" { double f(char const* s, char c = \',\') {} }', "string s, char c=','"],
  [
    'auto f(std::map<int, int> m = {{1, 2}}, std::array<float, 2> v = {}) -> double {}',
    'object m={{1,2}}, vector v={}',
  ],
  [
    'std::function<double(double)> g(int); template <class T, int N = 2> T f(T a, std::optional<T> b) {}',
    'double a, double b',
  ],
  [
    'using V = std::vector<Real>; Real f(const V& k, QuantLib::Time t, Option::Type w) {}',
    'vector k, double t, enum w',
  ],
  [
    'void f(double& s, double& c, double* p) { s = s / 2; c = s; if (p) *p = c; }',
    'double s, out double c, out double p',
  ],
  ['double f(double (*g)(double), double k[], Date d) {}', 'object , object k, object d'],
])('reads %s', (text, expected) => {
  expect(callablesOf(text, 'f')[0].parameters.map(shown).join(', ')).toBe(expected);
});

it('names functions by their namespaces, and leaves out what is private', () => {
  const text = `namespace a::b { double f(double x, double y, double z); inline namespace c { struct S { S() : x{1}, y(2) {} double m(); private: double p(); int x, y; }; } }
    double a::b::f(double x, double y, double z) {} double a::b::c::S::m() {} double a::b::c::S::p() {}`;
  expect(callablesOf(text).map((it) => [qualifiedName(it), it.obstacle])).toEqual([
    ['a::b::f', undefined],
    ['a::b::c::S::m', 'm is a method of S'],
  ]);
  expect(() => callablesOf(text, 'g')).toThrow(
    'has no function named g; it has a::b::f, a::b::c::S::m',
  );
});

it("counts an enum's members on from the last that has a value", () => {
  expect(callablesOf('int f(Option::Type w) {}')[0].parameters[0].takes.members).toEqual({
    Put: -1,
    Call: 0,
  });
});

it.each([
  ['namespace b { int f(P p, Kind w) {} }', 'y b::Kind'],
  ['int f(const b::P& p, a::Kind w) {}', 'y a::Kind'],
  ['namespace b { int f(a::P p, a::Kind w) {} }', 'x a::Kind'],
  ['using namespace b; int f(P p, Kind w) {}', 'object object'],
])('tells types of one name apart in %s', (text, expected) => {
  const types = `namespace a { struct P { double x, y; }; enum Kind { Call, Put }; }
    namespace b { struct P { double y, x; }; enum Kind { Put, Call }; }`;
  const taken = callablesOf(types + text, 'f')[0].parameters.map(
    ({ takes }) => takes.struct?.fields[0].name ?? takes.name ?? takes.kind,
  );
  expect(taken.join(' ')).toBe(expected);
});

it.each([
  ['double w[2]; void init() { w[0] = 1; } double f() { return w[0]; }', /^it reads w, set by/],
  ['double w; double f() { return w; } int main() { std::cin >> w; }', /^it reads w, set by/],
  ['double w; void init() { w = 1; } double f() { init(); return w; }', /^$/],
  ['double w = 1; double f() { return w; } int main() { double w = 2; }', /^$/],
  ['bool f(double& vol) { vol = 1; return false; }', /^the bool that it returns is ignored$/],
])('says what it leaves out of %s', (text, note) => {
  const declared = declarationsIn(readPreprocessed(`# 1 "a"\n${text}\n`, 'a').tokens);
  const types = new Types(declared, '');
  const { functions } = describeCpp(callablesIn(declared, types, 'f'), declared, types);
  expect(functions[0].notes.join()).toMatch(note);
});
