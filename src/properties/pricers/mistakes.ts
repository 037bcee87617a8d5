/** Common mistakes, each as the inputs for which the wrong answer would be the right one. */
import { InputError } from '../../core/errors.js';
import type { AnyParams, Model } from '../../core/model.js';
import { getModel } from '../../models/index.js';
import type { JudgeContext } from '../claim.js';
import { compare, type Comparison } from './compare.js';
import { readingOf } from './readings.js';
import { marketOf, type Market, type Sheet } from './sheet.js';
import type { Standard } from './standard.js';
import { truthOf } from './truth.js';

interface Mistake {
  /** Completes "Your numbers are what the model gives if". */
  readonly text: string;
  apply(sheet: Sheet): Sheet;
  /** The answer as a price on the changed sheet. Default: the same number, read again there. */
  priceOn?(seen: Comparison, price: number): number;
}

function marketMistake(text: string, change: (market: Market) => Market): Mistake {
  return { text, apply: (sheet) => ({ ...sheet, market: change(sheet.market) }) };
}

function carried(market: Market, drift: number): Market {
  return { ...market, forward: market.spot * Math.exp(drift * market.expiry) };
}

const MARKET_MISTAKES = [
  marketMistake('the dividend is left out of the drift', (m) => carried(m, m.rate)),
  marketMistake('the dividend has the wrong sign', (m) => carried(m, m.rate + m.dividend)),
  marketMistake('the price is not discounted', (m) => ({ ...m, discount: 1 })),
  marketMistake('the price is discounted twice', (m) => ({ ...m, discount: m.discount ** 2 })),
  marketMistake('the spot is taken for the forward', (m) => carried(m, 0)),
  marketMistake('the rate is left out of the drift', (m) => carried(m, -m.dividend)),
  marketMistake('the drift is applied twice', (m) => carried(m, 2 * (m.rate - m.dividend))),
  marketMistake('the rate is ignored', (m) => marketOf(m.spot, 0, m.dividend, m.expiry)),
  marketMistake('the price is discounted at the rate less the dividend', (m) => ({
    ...m,
    discount: Math.exp((m.dividend - m.rate) * m.expiry),
  })),
  marketMistake('the rate and the dividend are swapped', (m) =>
    marketOf(m.spot, m.dividend, m.rate, m.expiry),
  ),
  marketMistake('rates compound once a year', (m) =>
    marketOf(m.spot, Math.log1p(m.rate), Math.log1p(m.dividend), m.expiry),
  ),
  ...[360, 365.25, 366, 252].map((days) =>
    marketMistake(`a year has ${days} days in one place and 365 in another`, (m) =>
      marketOf(m.spot, m.rate, m.dividend, (m.expiry * 365) / days),
    ),
  ),
];

const OTHER_SIDE: Mistake = {
  text: 'calls and puts are swapped',
  apply: (sheet) => ({
    ...sheet,
    contracts: sheet.contracts.map((contract) => ({
      ...contract,
      option: contract.option === 'call' ? 'put' : 'call',
    })),
  }),
};

function mirroredSmile({ quoting }: Model): Mistake {
  const mirror = (forward: number, strike: number): number =>
    quoting.strikeAt(forward, -quoting.moneyness(forward, strike));
  return {
    text: "the smile is mirrored about the forward, as by a wrong sign in the transform or in the strike's logarithm",
    apply: (sheet) => ({
      ...sheet,
      contracts: sheet.contracts.map((contract) => ({
        ...contract,
        strike: mirror(sheet.market.forward, contract.strike),
      })),
    }),
    priceOn: ({ sheet, contract }, price) =>
      price * (sheet.market.forward / contract.strike) ** (1 - quoting.unitPower),
  };
}

const CHANGES: readonly (readonly [text: string, change: (value: number) => number])[] = [
  ['has the wrong sign', (value) => -value],
  ['is ignored, or 0', () => 0],
  ['is squared', (value) => value * value],
  ['is replaced by its square root', Math.sqrt],
  ['is doubled', (value) => 2 * value],
  ['is halved', (value) => value / 2],
];

function parameterMistakes(names: readonly string[]): Mistake[] {
  const mistake = (text: string, change: (params: AnyParams) => AnyParams): Mistake => ({
    text,
    apply: (sheet) => ({ ...sheet, params: { ...sheet.params, ...change(sheet.params) } }),
  });
  return names.flatMap((name, i) => [
    ...CHANGES.map(([text, change]) =>
      mistake(`${name} ${text}`, (p) => ({ [name]: change(Number(p[name])) })),
    ),
    ...names.slice(0, i).map((other) =>
      mistake(`${other} and ${name} are swapped`, (p) => ({
        [name]: p[other],
        [other]: p[name],
      })),
    ),
  ]);
}

/** True if no option of the sheet fails once the mistake is made on the reference's side too. */
function explains(
  standard: Standard,
  mistake: Mistake,
  seen: readonly Comparison[],
  context: JudgeContext,
): boolean {
  const sheet = mistake.apply({
    ...seen[0].sheet,
    contracts: seen.map(({ contract }) => contract),
  });
  try {
    return truthOf(standard, sheet, context).every((truth, i) => {
      const { reading, status } = seen[i];
      if (typeof reading === 'string') return false;
      const contract = sheet.contracts[i];
      const reread = readingOf(standard, sheet.market, contract, reading.given);
      if (typeof reread === 'string') return false;
      const price = mistake.priceOn?.(seen[i], reading.price) ?? reread.price;
      const after = compare(standard, sheet, contract, truth, { ...reading, price });
      if (after.status !== 'pass') return after.status === status && status === 'unresolved';
      // A simulation's allowance is so wide that a match must sit well inside it.
      return standard.sampling === 'none' || after.severity < 0.5;
    });
  } catch (error) {
    // The mistake leads outside the model's rules, so it gives no numbers.
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Fewer options than this, or less far out, could match one of so many mistakes by chance. */
const LEAST_EVIDENCE = { options: 2, severity: 4 };

/** The first mistake that accounts for every one of these smiles. */
export function likelyMistake(
  standard: Standard,
  smiles: readonly (readonly Comparison[])[],
  context: JudgeContext,
): string | undefined {
  if (
    smiles.flat().filter(({ severity }) => severity > LEAST_EVIDENCE.severity).length <
    LEAST_EVIDENCE.options
  )
    return undefined;
  const model = getModel(standard.model);
  const mistakes = [
    OTHER_SIDE,
    ...MARKET_MISTAKES,
    ...parameterMistakes(model.required),
    mirroredSmile(model),
  ];
  const found = mistakes.find((mistake) =>
    smiles.every((seen) => explains(standard, mistake, seen, context)),
  );
  return found && `your numbers are what the model gives if ${found.text}`;
}
