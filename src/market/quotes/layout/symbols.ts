/** Contract symbols and descriptions that hold the expiry, strike and type. */
import { isDate } from '../../table/dates.js';
import { parseOptionType, type OptionType } from '../../table/words.js';

export interface Contract {
  readonly root: string;
  /** Still text, since 03/06/24 depends on the file's date order. */
  readonly expiry: string;
  /** In place of the expiry, where the symbol leaves the day to the exchange's calendar. */
  readonly month?: string;
  readonly strike: number;
  /** A second way to read the same symbol. */
  readonly otherwise?: Contract;
  readonly type?: OptionType;
}

/** SPX190517C01990000, with or without padding, and brokers' short form .SPX190517C1990. */
function occ(text: string): Contract | undefined {
  const match = /^(?:O:|[.-])?([A-Z][A-Z.]*\d??) *(\d\d)(\d\d)(\d\d)([CP])(\d+(?:\.\d+)?)$/.exec(
    text,
  );
  if (!match) return undefined;
  const [, root, year, month, day, side, strike] = match;
  const scale = /^\d{8}$/.test(strike) ? 1000 : 1;
  const type = side === 'C' ? 'call' : 'put';
  return { root, expiry: `20${year}-${month}-${day}`, strike: Number(strike) / scale, type };
}

/** SPXW1128A1075-E: year, day, then the month as A to L for calls and M to X for puts. */
function monthLetter(text: string): Contract | undefined {
  const match = /(?:^|\()([A-Z]+\d??)(\d\d)(\d\d)([A-X])(\d+(?:\.\d+)?)(?:-\w+)?\)?$/.exec(text);
  if (!match) return undefined;
  const [, root, year, day, letter, strike] = match;
  const index = letter.charCodeAt(0) - 'A'.charCodeAt(0);
  const expiry = `20${year}-${(index % 12) + 1}-${day}`;
  return { root, expiry, strike: Number(strike), type: index < 12 ? 'call' : 'put' };
}

/** BTC-22MAY20-9250-P or BTC-USD-200522-9250-C. These venues expire at 08:00 UTC. */
function crypto(text: string): Contract | undefined {
  const match = /^([A-Z][\w-]*?)-(\d\d?[A-Z]{3}\d\d|\d{6}|\d{8})-([\d.D]+)-([CP])(?:-\w+)?$/.exec(
    text,
  );
  if (!match) return undefined;
  const [, root, date, strike, side] = match;
  const type = parseOptionType(side);
  return { root, expiry: `${date} 08:00`, strike: Number(strike.replace('D', '.')), type };
}

/**
 * India's NIFTY24JUN22000CE (year, month, strike) and NIFTY2460622000CE (year, month, day, strike).
 * The first may also be a day, month, year and strike, unless it has too few digits for that.
 */
function indian(text: string): Contract | undefined {
  const match = /^([A-Z&-]+)(\d\d)(?:([A-Z]{3})|([1-9OND])([0-3]\d))([\d.]+)(CE|PE)$/.exec(text);
  if (!match) return undefined;
  const [, root, year, monthName, monthCode, day, digits, side] = match;
  const contract = { root, strike: Number(digits), type: parseOptionType(side) };
  if (!monthName) {
    return { ...contract, expiry: `20${year}-${'123456789OND'.indexOf(monthCode) + 1}-${day}` };
  }
  const monthly = { ...contract, expiry: '', month: year + monthName };
  const tooFew =
    /^\d\d(0|\d?(\.|$))/.test(digits) || (/NIFTY|SENSEX|BANKEX/.test(root) && digits.length <= 5);
  const dated = tooFew ? undefined : description(text);
  return dated && digits.length <= 5 ? { ...dated, otherwise: monthly } : (dated ?? monthly);
}

const STRIKE = '\\$?(?<strike>\\d[\\d,]*(?:\\.\\d+)?)';
const TYPE = '(?<type>CALL|PUT|CE|PE|C|P)';
const DESCRIPTIONS = [
  // NIFTY27JUN2422000CE
  `^(?<root>[A-Z]+)(?<expiry>\\d\\d[A-Z]{3}\\d\\d)${STRIKE}${TYPE}$`,
  // SPX JUN 21 2024 5000 CALL
  `^(?<root>[A-Z]\\S*) +(?<expiry>.+?) +${STRIKE} *${TYPE}$`,
  // SPX US 06/21/24 C5000 INDEX
  `^(?<root>[A-Z]\\S*) +(?:[A-Z]{2} +)?(?<expiry>.+?) +${TYPE} *${STRIKE}(?: +[A-Z]+)?$`,
].map((source) => new RegExp(source));

function description(text: string): Contract | undefined {
  const parts = DESCRIPTIONS.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
  if (!parts || !isDate(parts.expiry)) return undefined;
  const strike = Number(parts.strike.replaceAll(',', ''));
  return { root: parts.root, expiry: parts.expiry, strike, type: parseOptionType(parts.type) };
}

const MAX_SYMBOL_LENGTH = 80;

export function parseSymbol(text: string): Contract | undefined {
  if (text === '' || text.length > MAX_SYMBOL_LENGTH) return undefined;
  const upper = text.toUpperCase();
  return occ(upper) ?? crypto(upper) ?? monthLetter(upper) ?? indian(upper) ?? description(upper);
}
