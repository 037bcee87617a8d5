/** Known smiles, written in a random layout, units and format, at times with a contradiction. */
import seedrandom from 'seedrandom';
import { blackPrice } from '../../src/core/black.js';
import { dayOfIso, isoDate, isWeekend } from '../../src/market/table/dates.js';
import { dateCell, workbookOf } from './workbooks.js';

function diceOf(seed) {
  const random = seedrandom(String(seed));
  return {
    between: (low, high) => low + (high - low) * random(),
    pick: (...choices) => choices[Math.floor(random() * choices.length)],
    chance: (probability) => random() < probability,
  };
}

const rounded = (value, digits = 10) => Number(value.toPrecision(digits));

/** Not near 1 or 100: there a bare strike of 0.9 or 90 has two readings that nothing tells apart. */
const LEVELS = [7.3, 23, 41, 310, 1480, 5200, 61000];

function assetMarket({ between, pick }) {
  let day = dayOfIso('2021-01-04') + Math.floor(between(0, 1400));
  while (isWeekend(day)) day++;
  const [spot, rate, dividend] = [pick(...LEVELS), pick(0, 0.02, 0.055), pick(0, 0.015)];
  const level = pick(0.07, 0.15, 0.25, 0.6, 1.1) * between(0.9, 1.1);
  const step = level > 0.5 ? 0.1 : level > 0.1 ? 0.04 : 0.02;
  const ratios = pick([-3, -2, -1, 0, 1, 2, 3], [-4, -3, -2, -1, 0, 1, 2]).map((i) =>
    rounded(1 + i * step),
  );
  const days = pick([35], [28, 91], [21, 63, 182, 364], [91, 364, 728]).map(
    (n) => n + pick(0, 1, 2),
  );
  const smiles = days.map((count) => {
    const expiry = count / 365;
    const forward = spot * Math.exp((rate - dividend) * expiry);
    const quotes = ratios.map((ratio) => {
      const strike = rounded(ratio * spot);
      const k = Math.log(strike / forward);
      return { ratio, strike, vol: rounded(level * (1 - 0.5 * k + 1.2 * k * k)) };
    });
    return { days: count, expiry, forward, discount: Math.exp(-rate * expiry), quotes };
  });
  return { day, spot, rate, dividend, smiles, volType: 'black' };
}

function ratesMarket({ between, pick }) {
  const volType = pick('black', 'normal');
  const base = volType === 'black' ? between(0.025, 0.05) : pick(-0.004, 0.001, 0.012, 0.035);
  const offsets = pick(
    [-100, -50, 0, 50, 100],
    [-200, -100, -25, 0, 25, 100, 200],
    [-50, -25, 0, 25, 50, 100],
  );
  const level = volType === 'black' ? between(0.15, 0.35) : between(0.003, 0.012);
  const smiles = pick([2], [1, 5], [0.5, 2, 10]).map((expiry, i) => {
    const forward = rounded(base + 0.0017 * i, 4);
    const quotes = offsets.map((offset) => ({
      offset,
      strike: Math.round(1e9 * forward + 1e5 * offset) / 1e9,
      vol: rounded(level * (1 - offset / 1500 + (offset / 500) ** 2)),
    }));
    return { expiry, forward, quotes };
  });
  return { smiles, volType };
}

const dated = (day) => ({ date: isoDate(day) });
const percent = (value) => ({ percent: value });

/** A layout is columns of [header, cell of a quote], with title rows and flags. */
function timeColumns(market, { pick }, file) {
  const expiry = [
    pick('Expiry', 'expiration', 'Exp Date', 'maturity'),
    (o) => dated(market.day + o.days),
  ];
  const date = [pick('Date', 'quote_date', 'AsOf'), () => dated(market.day)];
  const days = [pick('DTE', 'Days', 'days_to_expiry'), (o) => o.days];
  const years = [pick('T', 'ttm', 'Years', 'dte'), (o) => rounded(o.expiry)];
  const kind = pick('dates', 'dates and days', 'title', 'flag', 'days', 'years', 'both', 'trades');
  if (kind === 'title') {
    if (pick(true, false)) file.titles.push([pick('Printed', 'Refreshed'), dated(market.day + 45)]);
    file.titles.push([pick('Valuation date:', 'As of', 'Date'), dated(market.day)]);
  }
  if (kind === 'flag') file.flags.quoteDate = isoDate(market.day);
  if (kind === 'dates and days' && file.contradict('a count of days'))
    days[1] = (o) => 2 * o.days + 40;
  const traded = [
    pick('Time', 'Date', 'Last Trade Date'),
    (o) => dated(market.day - ((o.i * 7) % 21)),
  ];
  const choices = {
    dates: [date, expiry],
    'dates and days': [date, expiry, days],
    days: [days],
    years: [years],
    both: [expiry, pick(days, years)],
    trades: [expiry, days, traded],
  };
  return choices[kind] ?? [expiry];
}

function priceOf({ forward, strike, expiry, vol, discount }, side) {
  const intrinsic = Math.max((forward - strike) * (side === 'call' ? 1 : -1), 0);
  return discount * (blackPrice(forward, strike, expiry, vol) + intrinsic);
}

const optionsOf = ({ smiles }) =>
  smiles.flatMap((smile) => smile.quotes.map((quote, i) => ({ ...smile, ...quote, i })));

function priceLayout(market, dice, file) {
  const { pick, chance } = dice;
  const columns = timeColumns(market, dice, file);
  const strikeScale = pick(1, 1, 1, 1000);
  const hasSpot = chance(0.5);
  const priceScale = hasSpot && strikeScale === 1 ? pick(1, 1, 1, 100) : 1;
  columns.push([pick('Strike', 'strike_price', 'K'), (o) => rounded(o.strike * strikeScale)]);
  if (hasSpot) columns.push([pick('Spot', 'underlying_last'), () => market.spot]);
  if (chance(0.3)) {
    const factor = file.contradict('a forward') ? 1.5 : 1;
    columns.push([pick('Forward', 'Fwd'), (o) => o.forward * factor]);
  }
  if (chance(0.3)) {
    const factor = pick(1, 100) * (file.contradict('listed vols') ? 2 : 1);
    columns.push([pick('IV', 'impliedVolatility'), (o) => o.vol * factor]);
  }
  const swapped = file.contradict('the sides');
  const price = (o, side) =>
    priceScale * priceOf(o, swapped === (side === 'call') ? 'put' : 'call');
  const values = pick(
    [
      ['Bid', 0.99],
      ['Ask', 1.01],
    ],
    [
      ['best_bid', 0.98],
      ['best_offer', 1.02],
    ],
    [['Mid', 1]],
  );
  if (chance(0.35)) {
    const named = swapped || chance(0.6);
    for (const side of pick(['call', 'put'], ['put', 'call'])) {
      columns.push(
        ...values.map(([name, factor]) => [
          named ? `${side} ${name}` : name,
          (o) => factor * price(o, side),
        ]),
      );
    }
    file.ordered = !named;
    return { columns, rows: optionsOf(market) };
  }
  const [header, call, put] = pick(
    ['Type', 'Call', 'Put'],
    ['cp_flag', 'C', 'P'],
    ['CALL', true, false],
    ['is_put', 0, 1],
    ['cp', 1, -1],
    ['PutCall', 0, 1],
    ['Product', 'European Call', 'European Put'],
    ['Option', 'Index call option', 'Index put option'],
  );
  columns.push([header, (o) => (o.side === 'call' ? call : put)]);
  columns.push(...values.map(([name, factor]) => [name, (o) => factor * price(o, o.side)]));
  if (chance(0.2))
    columns.push(['Underlying', () => 'QIX'], ['Root', (o) => (o.i < 3 ? 'QAA' : 'QAB')]);
  return {
    columns,
    rows: optionsOf(market).flatMap((o) => ['call', 'put'].map((side) => ({ ...o, side }))),
  };
}

function volCell(market, { pick }) {
  const scaled = (factor) => (o) => rounded(o.vol * factor);
  if (market.volType === 'normal') return pick(scaled(1), scaled(100), scaled(1e4));
  return pick(scaled(1), scaled(100), (o) => percent(o.vol));
}

function assetVolLayout(market, dice, file) {
  const { pick, chance } = dice;
  const matrix = chance(0.5);
  const strike = pick(
    ['Strike', (o) => o.strike],
    ['Strike', (o) => percent(o.ratio)],
    [pick('Moneyness', 'K'), (o) => o.ratio],
    [pick('Moneyness', 'Strike'), (o) => rounded(100 * o.ratio)],
    ...(matrix ? [] : [[pick('k', 'log_moneyness'), (o) => Math.log(o.strike / o.forward)]]),
  );
  const keys = matrix
    ? [pick(['Days', (o) => o.days], ['T', (o) => rounded(o.expiry)])]
    : timeColumns(market, dice, file);
  if (typeof strike[1](optionsOf(market)[0]) === 'number' && /^(k|log)/.test(strike[0]))
    keys.push(['Forward', (o) => o.forward]);
  else {
    const once = chance(0.4);
    if (once)
      keys.push([
        'Spot',
        (o) => (o.days === market.smiles[0].days && (matrix || o.i === 0) ? market.spot : ''),
      ]);
    else file.titles.push(['Spot:', ...pick([], ['']), market.spot]);
    file.titles.push([
      'Rate:',
      percent(market.rate),
      '',
      'Dividend yield:',
      percent(market.dividend),
    ]);
  }
  let vol = volCell(market, dice);
  if (file.contradict('two vol units')) vol = (o) => rounded(o.vol * (o.i === 2 ? 100 : 1));
  return { keys, strike, vol, matrix };
}

function ratesLayout(market, dice, file) {
  const { pick, chance } = dice;
  const matrix = chance(0.6);
  const vol = volCell(market, dice);
  // Unlabelled, 0.8 and 80 are as good Black vols as normal ones.
  const [first] = optionsOf(market);
  if (market.volType === 'normal' && (vol(first) > 0.05 || chance(0.5)))
    file.titles.push(['Normal vols']);
  const strike = pick(
    ['Strike', (o) => (o.offset ? `${o.offset}bp` : 'ATM')],
    ['Strike', (o) => o.offset || 'ATM'],
    ['Strike', (o) => o.offset],
    ...(matrix
      ? []
      : [
          ['Strike', (o) => o.strike],
          ['Strike', (o) => percent(o.strike)],
        ]),
  );
  const inPercent =
    Math.abs(first.forward) > 0.003 && strike[1](first) !== first.strike && chance(0.4);
  const keys = [
    ['Expiry', (o) => (o.expiry < 1 ? '6M' : `${o.expiry}Y`)],
    ['Tenor', () => '10Y'],
    [
      pick('Forward', 'ATM Fwd', 'Fwd/Strike', 'Level'),
      pick(
        (o) => percent(o.forward),
        (o) => rounded(o.forward * (inPercent ? 100 : 1)),
      ),
    ],
  ];
  return { keys, strike, vol, matrix };
}

function volRows(market, { keys, strike, vol, matrix }, { chance }, file) {
  const options = optionsOf(market);
  if (!matrix) return longRows({ columns: [...keys, strike, ['Vol', vol]], rows: options });
  file.isMatrix = true;
  const bySmile = market.smiles.map(({ expiry }) => options.filter((o) => o.expiry === expiry));
  const rows = [
    [...keys.map(([name]) => name), ...bySmile[0].map(strike[1])],
    ...bySmile.map((smile) => [...keys.map(([, cell]) => cell(smile[0])), ...smile.map(vol)]),
  ];
  if (keys.length > 1 || bySmile.length < 2 || chance(0.5)) return rows;
  rows[0][0] = `${strike[0]}\\${keys[0][0]}`;
  return rows[0].map((_, j) => rows.map((row) => row[j]));
}

function longRows({ columns, rows }) {
  return [columns.map(([name]) => name), ...rows.map((o) => columns.map(([, cell]) => cell(o)))];
}

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const DATE_STYLES = [
  (y, m, d) => `${y}-${m}-${d}`,
  (y, m, d) => `${y}${m}${d}`,
  (y, m, d) => `${d}.${m}.${y}`,
  (y, m, d) => `${d}/${m}/${y}`,
  (y, m, d) => `${+m}/${+d}/${y.slice(2)}`,
  (y, m, d) => `${d}-${MONTHS[m - 1]}-${y}`,
  (y, m, d) => `${y}-${m}-${d} 00:00:00`,
];

function bytesOf(rows, { pick, chance }, file, workbookShare) {
  const all = [...file.titles, ...rows];
  if (chance(workbookShare)) {
    const cellOf = (cell) =>
      cell.date
        ? dateCell(cell.date)
        : cell.percent === undefined
          ? cell
          : { t: 'n', v: cell.percent, z: '0%' };
    const sheets = { Notes: [['Prepared for the desk']], Data: all.map((row) => row.map(cellOf)) };
    return workbookOf(sheets, { bookType: pick('xlsx', 'xls') });
  }
  const style = pick(...DATE_STYLES);
  const plain = (cell) =>
    cell.date
      ? style(...cell.date.split('-'))
      : cell.percent === undefined
        ? cell
        : `${rounded(100 * cell.percent)}%`;
  if (file.titles.length === 0 && !file.isMatrix && !file.ordered && chance(0.3)) {
    const [header, ...body] = rows.map((row) => row.map(plain));
    const records = body.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
    const columns = Object.fromEntries(header.map((name, i) => [name, body.map((row) => row[i])]));
    const texts = [records, { status: 'ok', data: { quotes: records } }, columns].map((one) =>
      JSON.stringify(one),
    );
    return Buffer.from(pick(...texts, records.map((record) => JSON.stringify(record)).join('\n')));
  }
  const [delimiter, mark] = pick([',', '.'], [',', '.'], [';', ','], ['\t', '.']);
  const text = (cell) =>
    typeof cell === 'number' || cell.percent !== undefined
      ? String(plain(cell)).replace('.', mark)
      : plain(cell);
  const lines = all.map((row) => row.map(text).join(delimiter)).join(pick('\n', '\r\n'));
  return Buffer.from(pick('', '\ufeff') + lines, pick('utf8', 'utf8', 'utf16le'));
}

export function randomQuoteFile(seed, workbookShare = 0) {
  const dice = diceOf(seed);
  const file = {
    titles: [],
    flags: {},
    contradict(what) {
      if (file.contradiction || !dice.chance(0.15)) return false;
      file.contradiction = what;
      return true;
    },
  };
  const kind = dice.pick('prices', 'prices', 'vols', 'rates');
  const market = kind === 'rates' ? ratesMarket(dice) : assetMarket(dice);
  const rows =
    kind === 'prices'
      ? longRows(priceLayout(market, dice, file))
      : volRows(
          market,
          (kind === 'rates' ? ratesLayout : assetVolLayout)(market, dice, file),
          dice,
          file,
        );
  return {
    market,
    flags: file.flags,
    contradiction: file.contradiction,
    bytes: bytesOf(rows, dice, file, workbookShare),
  };
}

/** Every figure is written to ten digits, which the inversion of a far price can cost three of. */
const TOLERANCE = 1e-6;

export function holdsMarket({ smiles, volType }, market) {
  const near = (a, b, floor = 0) => Math.abs(a - b) <= TOLERANCE * Math.max(Math.abs(b), floor);
  return (
    volType === market.volType &&
    smiles.length === market.smiles.length &&
    smiles.every(({ forward, expiry, quotes }, i) => {
      const truth = market.smiles[i];
      const isTrue = ({ strike, vol }, j) =>
        near(strike, truth.quotes[j].strike, 0.01) && near(vol, truth.quotes[j].vol);
      return (
        near(forward, truth.forward) &&
        near(expiry, truth.expiry) &&
        quotes.length === truth.quotes.length &&
        quotes.every(isTrue)
      );
    })
  );
}
