import { execFileSync } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { methods } from '../src/methods.js';
import { buildHost } from '../src/subjects/cpp/build.js';
import { startSubject } from '../src/subjects/subject.js';
import { shellWords } from '../src/suites/shell-command.js';
import { projectRoot, scratchFolder, smilecheck } from './support/cli.js';
import { deskWith, expectTruePrices, has, pricerIn, valuesOf } from './support/languages.js';
import { expectHestonPricesAt, refusalOf, using } from './support/python.js';

const SHAPES = `#include <complex>
#include <map>
#include <string>
#include <tuple>
#include <vector>
#include "desk.cpp"
#define BS(K, kind) desk::risk(S, K, T, r, sigma, desk::Kind::kind, q).price
#define MARKET double S, double T, double r, double q, double sigma
typedef std::vector<double> Vec;
enum Side { CALL_OPTION, PUT_OPTION };
typedef struct { double S, K, T, r; double q = 0, sigma; Side side; } Terms;

Vec strip(const Vec& K, MARKET, const std::string& type) {
  Vec all;
  for (double k : K) all.push_back(type == "call" ? BS(k, Call) : BS(k, Put));
  return all;
}
double of_terms(const Terms& t) { return desk::price(t.S, t.K, t.T, t.r, t.q, t.sigma, t.side ? 'P' : 'C'); }
int both(double K, MARKET, double& call, double* put) { call = BS(K, Call); if (put) *put = BS(K, Put); return 0; }
auto paired = [](double K, MARKET) { return std::make_tuple(BS(K, Put), BS(K, Call)); };
map<string, complex<double>> named(double K, MARKET) { return {{"call", BS(K, Call)}, {"put", BS(K, Put)}}; }
double scaled(double K, double S, int days, double r, double q, double var, const char* cp, Side how = PUT_OPTION) {
  return how == CALL_OPTION ? desk::price(S, K, days / 730.0, r, q, sqrt(var), *cp) : 0;
}
struct Fit { double error, sigma; };
Fit fit(double F, const Vec& strikes, double T, Vec vols) { return {0, vols.back()}; }
class Tools {
 public:
  enum Type { kPut, kCall };
  static double value(double K, MARKET, Type type);
};
double Tools::value(double K, MARKET, Type type) { if (sigma == 1) *(volatile int*)0 = 0; return type ? BS(K, Call) : BS(K, Put); }
#define read 0
#define double long double
`;

const SIMULATION = `#include <cmath>
#include <chrono>
#include <ctime>
#include <random>
#include <vector>
std::mt19937_64 shared(42);
std::vector<std::vector<double>> paths(double S0, double T, double r, double q, double sigma, int n_paths) {
  static std::random_device device;
  static std::mt19937 own(device());
  static std::normal_distribution<> normal;
  std::default_random_engine clocked(time(nullptr) + std::chrono::steady_clock::now().time_since_epoch().count());
  std::vector<std::vector<double>> all(n_paths, {S0});
  for (auto& path : all)
    for (int step = 0; step < 9; ++step) {
      const double z = step < 3 ? normal(own) : step < 6 ? normal(shared) : normal(clocked);
      path.push_back(path.back() * std::exp((r - q - sigma * sigma / 2) * T / 9 + sigma * std::sqrt(T / 9) * z));
    }
  return all;
}`;

const CLASS = `#include "desk.cpp"
class Pricer {
  double spot_, rate_, vol_;
  double helper(double K, double T, double x) const { return x; }
 public:
  Pricer(double spot, double rate, double sigma) : spot_{spot}, rate_{rate}, vol_{sigma} {}
  double value(double K, double T, char cp) const;
};
double Pricer::value(double K, double T, char cp) const {
  printf("pricing");
  if (vol_ == 1) throw invalid_argument("too \\"wild\\"");
  return desk::price(spot_, K, T, rate_, 0.0, vol_, cp == 'c' ? 'C' : 'P');
}
void plot(double) {}`;

const SERVED = `#include "smilecheck.hpp"
#include <cmath>
int main(int argc, char**) {
  if (argc > 1) return smilecheck::serve([](const smilecheck::Quotes& quotes) {
    return smilecheck::Values{{"sigma", quotes.vols.back() * quotes.expiries.size() / quotes.strikes.size()}};
  });
  return smilecheck::serve([](const smilecheck::Option& o) -> smilecheck::Values {
    return {{"price", o.price + o["n"] * o.strike}, {"standardError", o.is_call}, {"vega", NAN}};
  });
}`;

/** It needs no library, and so compiles quickly. */
const TRAPS = `extern "C" double erfc(double), exp(double), log(double), sqrt(double);
enum class Kind { Call, Put };
struct Functor { double operator()(double S, double K, double T, double sigma); double other(double); };
double level(double F, double K, double T, double sigma) { return 0; }
double level(double S, double K, double T, double r, double sigma) { return sigma; }
enum class Other { Put, Call };
class Market { double r_; public: Market(double rate = 0) : r_(rate) {} double r() const { return r_; } };
double swapped(double S, double K, double T, double sigma, Kind kind, Market market = Market()) {
  const double w = kind == Kind::Call ? -1 : 1, s = sigma * sqrt(T), cash = K * exp(-market.r() * T), d = log(S / cash) / s + s / 2;
  return w * (S * erfc(-w * d / sqrt(2)) - cash * erfc(-w * (d - s) / sqrt(2))) / 2;
}`;

const PROJECT = {
  'noise.h': '#include <random>\nstruct Noise { std::mt19937 engine; double size; Noise(); };',
  'noise.cpp': '#include "noise.h"\nNoise::Noise() : engine(std::random_device()()), size(1e-4) {}',
  'noisy.cpp': `#include "noise.h"
    double vol(double F, double K, double T, double sigma) {
      Noise noise;
      return sigma + (noise.size == 1e-4) * noise.size * noise.engine() / 4e9;
    }`,
};

const folder = deskWith({ 'traps.cpp': TRAPS, 'shapes.cpp': SHAPES, 'paths.cpp': SIMULATION });
const HEADERS = `-I${join(projectRoot, 'assets/cpp')}`;

// Unoptimised, to save time.
beforeEach(() => void vi.stubEnv('CXXFLAGS', '-O0'));
afterEach(() => vi.unstubAllEnvs());

describe.skipIf(!has('c++'))('C++ (needs c++)', () => {
  const shape = (name, more) => pricerIn(folder, `shapes.cpp:${name}`, more);

  it.each(['strip', 'of_terms', 'both', 'paired', 'named'])('binds %s', (name) =>
    using(shape(name), (pricer) => {
      expect(pricer.coverage).toEqual({ options: ['call', 'put'], held: {} });
      expectTruePrices(pricer);
    }),
  );

  it('works out an --arg, and refuses one that is more than arithmetic', async () => {
    const args = ['days=round(expiry*730)', 'var=-(-sigma**2)', 'how=Side::CALL_OPTION'];
    await using(shape('scaled', { args }), expectTruePrices);
    const refusal = await refusalOf(shape('scaled', { args: ['var=process.exit(1)'] }));
    expect(refusal).toMatch(/must be arithmetic/);
  });

  it('gives a calibrator vectors, and reads its struct', () => {
    const quotes = [0.5, 0.25].map((vol) => ({ forward: 1, strike: vol, expiry: 1, vol }));
    return using(shape('fit', { as: 'black-scholes-calibrator', returns: undefined }), (it) =>
      expect(it.calibrate(quotes, {}).solutions).toEqual([{ sigma: 0.25 }]),
    );
  });

  it('does not let an int cut a number short', async () => {
    const refusal = await refusalOf(
      shape('scaled', { args: ['days=expiry*730+0.5', 'var=sigma'] }),
    );
    expect(refusal).toMatch(/its int days cannot hold \d+\.\d/);
  });

  it('starts again after a segmentation fault', () =>
    using(shape('Tools::value'), (pricer) => {
      expect(() => valuesOf(pricer, 'call', 1)).toThrow(/killed by SIGSEGV/);
      expectTruePrices(pricer);
    }));

  it('draws from the seed alone, whatever the engine and whatever came before', async () => {
    vi.stubEnv('CXXFLAGS', '');
    const spec = pricerIn(folder, 'paths.cpp', { returns: 'paths', args: ['n_paths=2001'] });
    const first = await using(spec, (pricer) => valuesOf(pricer));
    await using(spec, (pricer) => {
      valuesOf(pricer, 'put');
      expect(valuesOf(pricer)).toEqual(first);
      expect(valuesOf(pricer)).not.toEqual(first);
      expectTruePrices(pricer);
    });
  });

  it('seeds the other sources of a project, and lays out their classes alike', async () => {
    const cwd = deskWith(PROJECT);
    vi.stubEnv('CXXFLAGS', `-O0 ${shellWords([join(cwd, 'noise.cpp')])}`);
    const draw = () => using(pricerIn(cwd, 'noisy.cpp', { returns: 'vol' }), (it) => valuesOf(it));
    const first = await draw();
    expect(first[0].value).toBeGreaterThan(0.3);
    expect(await draw()).toEqual(first);
  });

  it("hides no swap of an enum's members, and passes no input to an object's default", async () => {
    const notes = [];
    const spec = { kind: 'module', ...pricerIn(folder, 'traps.cpp:swapped') };
    const start = (args) =>
      startSubject({ ...spec, args }, methods, { onBinding: (it) => notes.push(it) });
    for (const args of [[], ['kind=call:Kind::Call,put:Kind::Put']]) {
      expect(() => start(args)).toThrow(/look like the prices of puts/);
    }
    expect(notes[0]).toContain('/*kind=*/Kind::Call or Kind::Put)');
  });

  it('takes the overload that is given most', () =>
    using(pricerIn(folder, 'traps.cpp:level', { returns: 'vol' }), (_, { notes }) =>
      expect(notes[0]).toContain('of 2 overloads, the one on line 5 is taken'),
    ));

  it('prints the lines for a functor that is named by its class', async () => {
    expect(await refusalOf(pricerIn(folder, 'traps.cpp:Functor'))).toContain('return Functor()(');
  });

  it('reads the signature again if the file is saved during a build', () => {
    const own = deskWith({
      'f.cpp': 'double f(double a, double b) { return a; }',
      next: 'double f(double b, double a) { return a; }',
    });
    const compiler = join(scratchFolder(), 'c++');
    const script = 'c++ "$@"; status=$?; [ ! -f "$DESK/next" ] || mv "$DESK/next" "$DESK/f.cpp"';
    writeFileSync(compiler, `#!/bin/sh\n${script}; exit $status\n`, { mode: 0o755 });
    vi.stubEnv('CXX', compiler).stubEnv('DESK', own);
    expect(buildHost(join(own, 'f.cpp')).functions[0].arguments[0].name).toBe('b');
  });

  it('compiles once, until a header, CXX or CXXFLAGS changes', () => {
    const own = deskWith({ 'f.cpp': '#include "normal.h"\ndouble f() { return cdf(0); }' });
    const [log, compiler] = ['log', 'my c++'].map((name) => join(scratchFolder(), name));
    writeFileSync(compiler, `#!/bin/sh\necho >> '${log}'\nexec c++ "$@"\n`, { mode: 0o755 });
    const compiles = () => {
      writeFileSync(log, '');
      buildHost(join(own, 'f.cpp'));
      return readFileSync(log, 'utf8') !== '';
    };
    vi.stubEnv('CXX', `"${compiler}"`);
    expect([compiles(), compiles()]).toEqual([true, false]);
    appendFileSync(join(own, 'normal.h'), '// changed');
    expect([compiles(), compiles()]).toEqual([true, false]);
    vi.stubEnv('CXXFLAGS', '-O0 -g0');
    expect(compiles()).toBe(true);
    vi.stubEnv('CXX', `"${compiler}" -Dcdf=3`);
    expect(compiles).toThrow(/does not compile/);
  });

  it('prints lines for a class that work as they are', async () => {
    const cwd = deskWith({ 'class.cpp': CLASS });
    const args = ['check', '--as', 'black-scholes', '--returns', 'price', '--subject', 'class.cpp'];
    const { status, stderr } = smilecheck(args, { cwd });
    const [advice, lines] = stderr.split(':\n\n');
    expect([status, advice]).toEqual([
      2,
      expect.stringContaining('--command ./serve --range dividend=0'),
    ]);
    writeFileSync(join(cwd, 'serve.cpp'), lines);
    execFileSync('sh', ['-c', /\/\/ (.*)/.exec(lines)[1].replace('-O2', '-w')], { cwd });
    const source = `'${join(cwd, 'serve').replaceAll("'", "'\\''")}'`;
    await using(
      { as: 'black-scholes', kind: 'command', source, returns: 'price', noRates: true },
      (pricer) => {
        expectTruePrices(pricer);
        expect(valuesOf(pricer, 'put', 1)[0]).toBe('it threw: too "wild"');
      },
    );
  });

  it('serves Greeks, settings and fits through the header, as C++11 with no warning', () => {
    const cwd = deskWith({ 'served.cpp': SERVED });
    execFileSync('c++', ['-std=c++11', '-Wall', '-Wextra', '-Werror', HEADERS, 'served.cpp'], {
      cwd,
    });
    const ask = (request, ...args) =>
      execFileSync('./a.out', args, { cwd, input: `${JSON.stringify({ id: 3, ...request })}\n` })
        .toString()
        .trim();
    const solving = { params: {}, spot: 1, option: 'put', strikes: [2, 4], prices: [-0.5, 1e-7] };
    expect(ask({ ...solving, settings: { n: 0.25 } })).toBe(
      '{"id":3,"reasons":[null,null],"vols":[0,1.0000001000000001],"standardErrors":[0,0],"greeks":{"vega":[nan,nan]}}',
    );
    expect(ask(solving)).toContain('there is no parameter n');
    const quotes = [0.5, 0.25].map((vol) => ({ forward: 1, strike: 1, expiry: 1, vol }));
    expect(JSON.parse(ask({ quotes, held: {} }, 'fit'))).toMatchObject({ params: { sigma: 0.25 } });
  });
});

const hasQuantLib = has('c++') && existsSync('/usr/include/ql/version.hpp');

it.skipIf(!hasQuantLib)("serves QuantLib's Heston engine (needs libquantlib0-dev)", () => {
  const source = join(scratchFolder(), 'heston');
  const example = join(projectRoot, 'examples/quantlib/heston.cpp');
  execFileSync('c++', [HEADERS, example, '-lQuantLib', '-o', source]);
  return using({ as: 'heston', kind: 'command', source, returns: 'price' }, (pricer) =>
    expectHestonPricesAt(pricer, 2),
  );
});
