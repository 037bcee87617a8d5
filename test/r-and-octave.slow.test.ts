import { appendFileSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { deskWith, expectTruePrices, has, pricerIn, valuesOf } from './support/languages.js';
import { refusalOf, requestFor, using } from './support/python.js';

const R = `source("desk.R")
WEIGHTS <- numeric(4)
for (i in 1:2) WEIGHTS[i] <- 0.25
setup <- function() WEIGHTS[3] <<- 0.25
setup()
assign("WEIGHTS", c(WEIGHTS, 0.25))
r <- 0.03
on.list <- function(p, K) sum(WEIGHTS) * sapply(K, function(k) price(p$S, k, p$T, r, p$q, p$sigma, "C"))
both <- Vectorize(function(S.0, K, T, r, q, sigma) c(put = price(S.0, K, T, r, q, sigma, "P"), call = price(S.0, K, T, r, q, sigma, "C")))
recycled <- function(S, K, T, r, q, sigma) rep(price(S, K[1], T, r, q, sigma, "C"), length(K))
paths <- function(S0, T, r, q, sigma, n = 2000) {
  steps <- matrix(rnorm(8 * n, (r - q - sigma^2 / 2) * T / 8, sigma * sqrt(T / 8)), 8)
  list(time = 0:8, S = S0 * exp(rbind(0, apply(steps, 2, cumsum))))
}
c <- quit(status = 3)
table <- function(S, K, T, r, q, sigma) sapply(K, function(k) c(price(S, k, T, r, q, sigma, "C"), price(S, k, T, r, q, sigma, "P")))
solved <- function(premium, S, K, T, r) uniroot(function(s) price(S, K, T, r, 0, s, "C") - premium, c(0.01, 3))
cgm <- function(F, K, T, C, G, M) sqrt(2 * C / (G * M))
own <- function(params, option) with(option, price(spot, strike, expiry, rate, dividend, params$sigma, if (option == "call") "C" else "P"))
odd <- function(S, K, T, r, q, zz) price(S, K, T, r, q, zz$a, "C")
fit <- function(quotes, F) optim(c(sigma = 0.5), function(p) sum((p - quotes$iv[1:nrow(quotes)])^2) + 0 * quotes$K[1] + 0 * quotes$T[1], method = "BFGS")
`;

const CALL = `F = S * exp((r - q) * T); s = sigma * sqrt(T); d = log(F ./ K) / s + s / 2;
  c = exp(-r * T) * (F * bell(d) - K .* bell(d - s));`;

const OCTAVE = {
  'private/bell.m': 'function p = bell(x)\n  p = erfc(-x / sqrt(2)) / 2;\n',
  'sibling.m': `function c = sibling(S, K, T, r, q, sigma)\n  ${CALL}\n`,
  'both.m': `function [P, C, unset] = misnamed(S, K, T, market, ~, sigma)
    C = inner(S, K, T, market, sigma);
    P = C - S * exp(-market(2) * T) + K * exp(-market(1) * T);
  function c = inner(S, K, T, m, sigma)
    r = m(1); q = m(2);
    c = sibling(S, K, T, r, q, sigma);`,
  'column.m': `function c = column(S, K, T, r, q, sigma)
    c = 0 * K;
    for i = 1:rows(K), c(i) = nested(K(i)); end
    function c = nested(K), ${CALL} end
  end`,
  'validated.m': `function c = validated(S, K, T, r, sigma, scale, q, options)
    arguments
      S double {mustBePositive} % = 1
      scale (1,1) double = ...
        2
      q = 0;
      options.parts = 2
    end
    c = sibling(S, K, T, r, q, sigma) * scale / options.parts;
  end`,
  'worded.m': `function c = worded(S, K, T, r, q, sigma, type)
    c = helper(S, K, T, r, q, sigma);
    if lower(type) ~= "call", c = c - S * exp(-q * T) + K * exp(-r * T); end
  function c = helper(S, K, T, r, q, sigma), ${CALL}`,
  'padded.m': `function c = padded(S, K, T, r, q, sigma, type)
    ${CALL}
    if type == 'put ', c = c - S * exp(-q * T) + K * exp(-r * T); elseif type ~= 'call', c = NaN; end`,
  'own.m': `function c = own(params, option)
    o = option; c = sibling(o.spot, o.strike, o.expiry, o.rate, o.dividend, params.sigma);`,
  'script.m': `q = 0.01;\nanonymous = @(S, K, T, r, sigma) sibling(S, K, T, r, q, sigma);\nq = 0.05; x = input('?');`,
  'stale.m': `w = 0; for i = 1:2, w = w + 0.5; end\nf = @(S, K, T, r, q, sigma) w * sibling(S, K, T, r, q, sigma);`,
  'gap.m': `function c = gap(S, K, T, r, sigma, terms, parts, q)
    if nargin < 6, terms = 2^2; end
    if nargin < 7, parts = sqrt(16); end
    if nargin < 8, q = 0; end
    c = sibling(S, K, T, r, q, sigma) * numel(1:parts) / terms;
  end`,
  'fft.m': `function [c, k] = on_grid(S, T, r, q, sigma)
    k = log(S) + (-400:400)' / 100; c = sibling(S, exp(k), T, r, q, sigma);
  end`,
  'paths.m': `function S = paths(S0, T, r, q, sigma)
    S = S0 * exp(cumsum([zeros(2000, 1), normrnd((r - q - sigma^2 / 2) * T / 8, sigma * sqrt(T / 8), 2000, 8)], 2));
  end`,
  'fit.m': 'function [misfit, sigma] = fit(F, K, T, vols)\n  sigma = mean(vols); misfit = 0;\nend',
  'toolbox.m': 'function c = toolbox(S, K, T, r, sigma)\n  c = blsprice(S, K, r, T, sigma);\nend',
};

const folder = deskWith({ 'shapes.R': R, ...OCTAVE });
const CALLS = { returns: 'call' };

function expectFit(source) {
  const quotes = [0.9, 1.1].map((strike) => ({ forward: 1, strike, expiry: 1, vol: 0.25 }));
  return using(
    pricerIn(folder, source, { as: 'black-scholes-calibrator', returns: undefined }),
    (calibrator) =>
      expect(calibrator.calibrate(quotes, {}).solutions[0].sigma).toBeCloseTo(0.25, 6),
  );
}

const expectBinding = (source, more, note) =>
  using(pricerIn(folder, source, more), (pricer, { notes }) => {
    expect(notes.join('\n')).toContain(note);
    expectTruePrices(pricer);
  });

describe.skipIf(!has('Rscript'))('R (needs Rscript)', () => {
  it.each([
    [
      'on.list',
      CALLS,
      'on.list(p = list(S = spot, T = expiry, q = dividend, sigma = sigma), K = strikes)',
    ],
    ['both', {}, 'both(S.0 = spot,'],
    ['table', {}, 'K = strikes'],
    ['own', {}, 'called as own(params, option)'],
    ['recycled', CALLS, 'it is given one strike at a time'],
    ['paths', { returns: 'paths' }, 'its paths end at the last row of S in its result'],
  ])('binds %s', (name, more, note) => expectBinding(`shapes.R:${name}`, more, note));

  it('prints a wrapper that works once it is filled in', async () => {
    const refusal = await refusalOf(pricerIn(folder, 'shapes.R:odd', CALLS));
    const wrapper = /wrapper <- .*/.exec(refusal)[0].replace('...', 'list(a = sigma)');
    appendFileSync(`${folder}/shapes.R`, wrapper);
    await expectBinding(
      'shapes.R:wrapper',
      CALLS,
      'not installed, and so left out: notInstalledAnywhere',
    );
  });

  it("offers the --arg flags of a model's other form, which work as printed", async () => {
    const spec = pricerIn(folder, 'shapes.R:cgm', { as: 'variance-gamma', returns: 'vol' });
    const args = [...(await refusalOf(spec)).matchAll(/--arg '(.*?)'/g)].map(([, arg]) => arg);
    await using({ ...spec, args }, (pricer) => {
      const request = requestFor(pricer.coverage, 'call');
      const [{ value }] = pricer.value({ sigma: 0.3, nu: 0.5, theta: -0.1 }, request);
      expect(value).toBeCloseTo(0.3, 12);
    });
  });

  it('names first the function that is likeliest to be meant', async () => {
    const functions = ['d1', 'bs_call', 'put_delta', 'bs_put'].map(
      (name) => `${name} <- function(S, K, T, sigma) 1`,
    );
    const spec = pricerIn(deskWith({ 'a.R': functions.join('\n') }), 'a.R', { returns: 'put' });
    expect(await refusalOf(spec)).toMatch(/it may be bs_put, bs_call, d1, put_delta$/);
  });

  it("reads the root in uniroot's list", () =>
    using({ as: 'black', source: `${folder}/shapes.R:solved` }, (_, { notes }) =>
      expect(notes.join()).toContain('called as solved(premium = price'),
    ));

  it("finds what a package's file needs in the files beside it", () => {
    const files = {
      'R/a.R': 'f <- function(S, K, T, r, q, sigma) price(S, K, T, r, q, sigma, TYPE)',
      'R/b.R': `${readFileSync(`${folder}/desk.R`)}\nTYPE <- "C"; f <- quit(status = 3)`,
    };
    return using(pricerIn(deskWith(files), 'R/a.R', CALLS), expectTruePrices);
  });

  it('gives a calibrator a data frame', () => expectFit('shapes.R:fit'));
});

describe.skipIf(!has('octave-cli'))('MATLAB-style code (needs octave-cli)', () => {
  it.each([
    ['both.m:both', {}, 'entry 2 is read as the call and entry 1 as the put'],
    ['both.m:inner', CALLS, 'm=[r=rate, q=dividend]'],
    ['column.m', CALLS, "K=strikes'"],
    ['validated.m', CALLS, 'scale=2, q=dividend)'],
    ['gap.m', { ...CALLS, args: ['parts=4'] }, 'terms=2^2, parts=4, q=dividend)'],
    ['worded.m', {}, "type='call' or 'put')"],
    ['padded.m', {}, "type='call' or 'put ')"],
    ['own.m', CALLS, 'called as own(params, option)'],
    ['script.m', CALLS, 'called as anonymous('],
    ['paths.m', { returns: 'paths' }, 'its paths end at the last column of its result'],
  ])('binds %s', expectBinding);

  it.each([
    ['stale.m', "'w' undefined"],
    ['gap.m', 'parts needs a value, as a later argument is passed'],
  ])('refuses %s, where a guess would give a wrong price', async (file, cause) => {
    expect(await refusalOf(pricerIn(folder, file, CALLS))).toContain(cause);
  });

  it('judges a grid at its own strikes', () =>
    using(pricerIn(folder, 'fft.m', CALLS), (pricer, { notes }) => {
      expect(notes.join()).toContain('strikes exp(part 2 of its result), values part 1');
      expect(valuesOf(pricer)[0]).toBe('that strike is not on its grid');
    }));

  it("reads a calibrator's outputs by their names", () => expectFit('fit.m'));

  it("gives Octave's words for a function that it lacks", async () => {
    const refusal = await refusalOf(pricerIn(folder, 'toolbox.m', CALLS));
    expect(refusal).toContain("it raised: 'blsprice' undefined (toolbox.m, line 2)");
  });
});
