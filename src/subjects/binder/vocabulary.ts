/** What people call the inputs of pricing code. A model's own names are in its file. */
import type { Names } from '../../core/model.js';
import { getModel } from '../../models/index.js';
import type { Target } from '../target.js';

/** Something that an argument can stand for. */
export interface Input extends Names {
  readonly id: string;
  readonly meaning: string;
  /** Set for one that is always given this value. */
  readonly fixed?: number;
  readonly isParameter?: boolean;
}

const GREEK = Object.entries({
  ...{ α: 'alpha', β: 'beta', γ: 'gamma', ε: 'epsilon', η: 'eta', θ: 'theta', κ: 'kappa' },
  ...{ λ: 'lambda', μ: 'mu', ν: 'nu', ξ: 'xi', ρ: 'rho', σ: 'sigma', τ: 'tau', ω: 'omega' },
});

/** The words of a name: `sigmaV`, `sigma_v` and `σ_v` all have sigma and v. */
export function wordsOf(name: string): string[] {
  const spelled = GREEK.reduce((text, [letter, word]) => text.replaceAll(letter, word), name);
  const spaced = spelled.replace(/([a-z])([A-Z])/g, '$1_$2').toLowerCase();
  return spaced.split(/[_\s.-]+/).filter(Boolean);
}

/** Words that mark an array, and say nothing of what is in it. */
const ARRAY_WORDS = /^(array|arr|vec|vector|list|grid|values|vals|range|all)$/;

/** As in `Kvec`. */
const GLUED_ARRAY = /^(.+)(vec|vector|arr|array|list|grid|vals)$/;

/** Words that say nothing at all. */
const FILLERS = /^(param|input|in|val|the|my|option|opt)$/;

export type Strength = 'sure' | 'possible';

const has = (list: string | undefined, word: string): boolean =>
  list !== undefined && list.split(/\s+/).includes(word);

function strengthOf(word: string, input: Input): Strength | undefined {
  if (word === input.id.toLowerCase() || has(input.sure, word)) return 'sure';
  return has(input.possible, word) || has(input.roots, word) ? 'possible' : undefined;
}

export interface NameMatch {
  readonly strength: Strength;
  readonly isArray: boolean;
  /** It may be the square root of the input, as a vol is of a variance. */
  readonly mayBeRoot: boolean;
}

/** `prefix` is a word to overlook: the model's id, which some put before a parameter's name. */
export function matchName(name: string, input: Input, prefix = ''): NameMatch | undefined {
  const all = wordsOf(name);
  const kept = all.filter(
    (word) => !ARRAY_WORDS.test(word) && !FILLERS.test(word) && !prefix.split('-').includes(word),
  );
  const [whole, bare] = [all.join(''), kept.join('')];
  const isMarked = all.some((word) => ARRAY_WORDS.test(word));
  // "rs" and "ss" are no plurals that anyone writes.
  const singular = /^(.{3,}|[ktf])s$/.test(bare) ? bare.replace(/ies$/, 'ys').slice(0, -1) : '';
  const forms = [
    { word: whole, isArray: false },
    { word: bare, isArray: isMarked },
    { word: singular, isArray: true },
    { word: GLUED_ARRAY.exec(bare)?.[1] ?? '', isArray: true },
  ];
  for (const { word, isArray } of forms) {
    const strength = word === '' ? undefined : strengthOf(word, input);
    if (strength) return { strength, isArray, mayBeRoot: has(input.roots, word) };
  }
  // As in rho_sv or kappa_star.
  const isQualified = input.id.length > 1 && all.length === 2 && all[0] === input.id.toLowerCase();
  return isQualified ? { strength: 'possible', isArray: false, mayBeRoot: false } : undefined;
}

const input = (id: string, meaning: string, sure: string, possible?: string): Input => ({
  ...{ id, meaning, sure, possible },
});

export const STRIKE = input(
  'strike',
  'the strike',
  'k strk strikeprice strikerate exerciseprice marketstrike mktstrike',
  'x e k0',
);

export const EXPIRY = input(
  'expiry',
  'the expiry in years',
  `t tau ttm tte texp tex tmat maturity mat expiration time years yearfraction yearfrac
   timetomaturity timetoexpiry timetoexpiration timetoexp timetomat expirytime maturitytime
   expiryyears maturityyears tyears yearstoexpiry yearstomaturity timetoexpiryyears
   timetomaturityyears ttmyears tauyears marketmaturity`,
  'tenor term horizon exp',
);

export const PRICE = input(
  'price',
  "the option's price",
  `marketprice mktprice pricemarket pricemkt premium target targetprice observedprice obsprice
   callprice putprice marketcallprice vmarket vmkt cmarket cmkt pmarket pmkt midprice quotedprice pv
   marketvalue targetvalue optionvalue optprice marketpremium presentvalue`,
  'c p v value mid px market mkt quote c0 observed call',
);

export const VOL = input(
  'vol',
  'the quoted vols',
  `volatility iv ivol impliedvol impliedvolatility impvol marketvol mktvol marketiv mktiv
   marketvolatility marketimpliedvol targetvol targetiv observedvol ivmarket volmarket ivmkt
   volmkt sigmamkt sigmamarket marketsigma blackvol normalvol quotedvol smile marketsmile`,
  'sigma mkt market',
);

export const SPOT = input(
  'spot',
  'the spot',
  `s s0 st spot0 spotprice stock stockprice underlying underlyingprice assetprice currentprice
   initialprice initprice sinit spotrate initialstockprice currentstockprice und`,
  'price x p0 asset',
);

export const FORWARD = input(
  'forward',
  'the forward',
  'f f0 ft fwd fwd0 forward0 forwardprice forwardrate fwdprice fwdrate swaprate future futuresprice atmforward',
);

export const RATE = input(
  'rate',
  'the interest rate',
  `r r0 rd rdom ir intr rfr rfrate riskfree riskfreerate interest interestrate intrate
   domesticrate discountrate shortrate`,
  'rf mu drift',
);

export const DIVIDEND = input(
  'dividend',
  'the dividend yield',
  'q div divr divyield divrate dividendyield dividendrate dy foreignrate rfor rforeign',
  'rf d y delta yield',
);

export const DISCOUNT = input(
  'discount',
  'the discount factor',
  'df disc discountfactor discfactor discfac dfactor zcb',
  'd p b',
);

export const CARRY = input('carry', 'the cost of carry', 'costofcarry carryrate', 'b');

export const OPTION = input(
  'option',
  'the type of option',
  `optiontype opttype optype otype type kind optionkind cp pc cpflag cpsign flag optionflag iscall
   isput call put callput putcall callorput putorcall callputflag putcallflag callflag right side
   payofftype contracttype typ`,
  'w omega phi sign payoff opt',
);

export const SEED = input('seed', 'the seed', 'randomseed rngseed randomstate randseed mcseed');

export const GENERATOR = input('generator', 'a random generator', '', 'rng gen');

/** Forwards and strikes arrive with any shift already in them. */
export const SHIFT: Input = { ...input('shift', 'the shift', 'displacement'), fixed: 0 };

export const TODAY: Input = {
  ...input('today', 'the time now', 't0 tnow currenttime valuationtime'),
  fixed: 0,
};

/** Each field of a quote, and the name of the array of them that a calibrator may take. */
export const COLUMNS: Readonly<Record<string, string>> = {
  ...{ strike: 'strikes', vol: 'vols', price: 'prices' },
  ...{ expiry: 'expiries', forward: 'forwards', discount: 'discounts' },
};

export function parameterInputs({ model }: Target): Input[] {
  if (!model) return [];
  const { parameters } = getModel(model);
  return Object.entries(parameters).map(([id, { meaning, names }]) => ({
    id,
    meaning,
    ...names,
    isParameter: true,
  }));
}

export function absentInputs({ model }: Target): Input[] {
  const absent = (model && getModel(model).absent) ?? {};
  return Object.entries(absent).map(([id, { meaning, names, value }]) => {
    return { id, meaning, ...names, fixed: value };
  });
}
