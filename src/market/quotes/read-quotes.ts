/** A quote file of any layout as smiles. Each stage guesses, and a check then tests the guess. */
import { readBytes } from '../table/read-text.js';
import { parseTables, type Table } from '../table/table.js';
import { ChainReader } from './chains/chains.js';
import { dateChains, keepWanted } from './chains/expiries.js';
import { checkFigures } from './chains/figures.js';
import { joinRoots, latestQuotes, nameSeries } from './chains/series.js';
import { checkColumns } from './checks/columns.js';
import { checkExpiries } from './checks/dates.js';
import { checkImpliedVols } from './checks/implied-vols.js';
import {
  checkHasSmiles,
  checkKept,
  checkOneSide,
  checkUntyped,
  explainNothingLeft,
} from './checks/kept.js';
import { checkForwards, checkParity, checkSides } from './checks/prices.js';
import { checkBlocks, checkHistory, checkRepeats, separators } from './checks/repeats.js';
import { checkStrikes } from './checks/strikes.js';
import { checkListedShapes } from './checks/vol-shapes.js';
import { checkVolLevel, listedSlices } from './checks/vols.js';
import { planReading } from './plan.js';
import type { FileReading } from './reading.js';
import { settleReading } from './settle.js';
import { readSheets } from './sheets.js';
import { priceChains } from './smiles/forwards.js';
import { smilesOf } from './smiles/smiles.js';
import type { QuoteOptions, QuoteSet } from './types.js';
import { withGivens } from './units/given.js';
import { convertStrikes } from './units/strike-units.js';
import { convertVols, pricedInUnderlying, shiftOf } from './units/value-units.js';

/** Undefined if a doubt blocks it. */
function readOnce(table: Table, reading: FileReading): QuoteSet | undefined {
  const plan = planReading(table, reading);
  if (!plan || reading.isBlocked) return undefined;
  const named = nameSeries(new ChainReader(plan, reading).read(), plan, reading);
  checkHistory(named, plan, reading);
  checkColumns(plan, reading);
  const whole = joinRoots(named, plan, reading).map((chain) => latestQuotes(chain, reading));
  const dated = dateChains(whole, plan, reading);
  if (reading.isBlocked) return undefined;
  checkExpiries(dated, plan, reading);
  const wanted = keepWanted(dated, reading);
  checkBlocks(wanted, reading);
  checkRepeats(wanted, plan, reading);
  checkFigures(wanted, separators(plan.layout), plan, reading);

  const chains = withGivens(wanted, plan, reading);
  const strikeUnit = convertStrikes(chains, plan, reading);
  if (reading.isBlocked) return undefined;
  convertVols(chains, plan, reading);
  const inverse = pricedInUnderlying(chains, reading);
  const { volType } = plan;
  const shift = shiftOf(chains, plan, reading);
  const context = { plan, reading, strikeUnit, volType, shift, inverse };
  checkSides(chains, context);
  checkParity(chains, context);

  const priced = priceChains(chains, context);
  checkStrikes(priced, context);
  const slices = plan.source === 'vols' ? listedSlices(priced, context) : undefined;
  if (slices) checkListedShapes(slices, priced, context);
  else checkUntyped(priced, context);
  const smiles = smilesOf(priced, context);
  const onStandIns = Object.keys(reading.standIns).length > 0;
  if (slices && !onStandIns) checkVolLevel(slices, context);
  if (onStandIns) checkHasSmiles(chains, context);
  if (smiles.length === 0) explainNothingLeft(chains, context);
  else if (!onStandIns) {
    checkForwards(priced, context);
    if (!slices) checkOneSide(priced, context);
    checkKept(smiles, context);
    if (!slices) checkImpliedVols(smiles, priced, context);
  }
  if (reading.isBlocked) return undefined;
  const { dropped } = reading;
  const assumptions = [...table.assumptions, ...reading.assumptions];
  return { smiles, volType, shift, assumptions, dropped };
}

export function quotesFromTable(table: Table, options: QuoteOptions = {}): QuoteSet {
  return settleReading((reading) => readOnce(table, reading), options, table);
}

export function parseQuotes(bytes: Buffer, name: string, options: QuoteOptions = {}): QuoteSet {
  const tables = parseTables(bytes, name, options);
  return readSheets(tables, options, (table) => quotesFromTable(table, options));
}

/** `-` is standard input. Throws an InputError that names the flag for what cannot be inferred. */
export function readQuotes(path: string, options: QuoteOptions = {}): QuoteSet {
  return parseQuotes(readBytes(path), path, options);
}
