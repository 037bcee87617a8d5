/** A quote file of any layout as smiles. Each stage guesses, and a check then tests the guess. */
import { readBytes } from '../table/read-text.js';
import { parseTables, type Table } from '../table/table.js';
import { readChains } from './chains/chains.js';
import { dateChains, keepWanted } from './chains/expiries.js';
import { joinRoots, latestQuotes } from './chains/roots.js';
import { nameSeries } from './chains/series.js';
import { checkExpiries } from './checks/dates.js';
import { checkColumns } from './checks/columns.js';
import { checkKept, nothingLeft } from './checks/kept.js';
import { checkForwards, checkParity, checkSides } from './checks/prices.js';
import { checkListedVols } from './checks/listed-vols.js';
import { checkPriceSize } from './checks/price-size.js';
import { checkStrikes } from './checks/strikes.js';
import { checkHistory, checkRepeats } from './checks/repeats.js';
import { checkListedShapes, checkVolSigns } from './checks/vol-shapes.js';
import { checkVolLevel, listedSlices } from './checks/vols.js';
import { planReading } from './plan.js';
import type { Reading } from './reading.js';
import { settleReading } from './settle.js';
import { readSheets } from './sheets.js';
import { priceChains } from './smiles/forwards.js';
import { smilesOf } from './smiles/smiles.js';
import type { QuoteOptions, QuoteSet } from './types.js';
import { givenFigures } from './units/given.js';
import { shiftOf } from './units/shift.js';
import { convertStrikes } from './units/strike-units.js';
import { convertVols, pricedInUnderlying } from './units/value-units.js';

function readOnce(table: Table, reading: Reading): QuoteSet {
  const plan = planReading(table, reading);
  const { chains: found, findings } = readChains(plan, reading);
  const named = nameSeries(found, reading);
  checkHistory(named, plan, reading);
  checkColumns(plan, reading);
  const whole = joinRoots(named, reading).map((chain) => latestQuotes(chain, reading));
  const dated = dateChains(whole, findings, plan, reading);
  checkExpiries(dated, plan, reading);
  const chains = keepWanted(dated, reading);
  checkRepeats(chains, plan, reading);

  const givens = givenFigures(chains, plan, reading);
  const strikeUnit = convertStrikes(chains, givens, plan, reading);
  convertVols(chains, givens, plan, reading);
  const inverse = pricedInUnderlying(chains, givens, reading);
  const { volType } = plan;
  const shift = shiftOf(chains, plan, reading);
  const context = { plan, reading, strikeUnit, volType, shift, inverse };
  checkSides(chains, context);
  checkParity(chains, context);

  const priced = priceChains(chains, givens, context);
  checkStrikes(priced, context);
  if (plan.source === 'vols') {
    const slices = listedSlices(priced);
    checkVolSigns(priced, context);
    checkListedShapes(slices, context);
    checkVolLevel(slices, context);
  }
  const smiles = smilesOf(priced, context);
  if (smiles.length === 0) throw nothingLeft(chains, context);
  checkForwards(priced, context);
  checkKept(smiles, priced, context);
  if (plan.source === 'prices') {
    checkListedVols(smiles, priced, context);
    checkPriceSize(smiles, context);
    checkVolLevel(smiles, context);
  }
  const { dropped, warnings } = reading;
  const assumptions = [...table.assumptions, ...reading.assumptions];
  return { smiles, volType, shift, assumptions, dropped, ...(warnings.length > 0 && { warnings }) };
}

export function quotesFromTable(table: Table, options: QuoteOptions = {}): QuoteSet {
  return settleReading((reading) => readOnce(table, reading), options, table.decimal);
}

export function parseQuotes(bytes: Buffer, name: string, options: QuoteOptions = {}): QuoteSet {
  const tables = parseTables(bytes, name, options);
  return readSheets(tables, options, (table) => quotesFromTable(table, options));
}

/** `-` is standard input. Throws an InputError that names the flag for what cannot be inferred. */
export function readQuotes(path: string, options: QuoteOptions = {}): QuoteSet {
  return parseQuotes(readBytes(path), path, options);
}
