/** The headers that vendors and desks give each kind of column. */

const VOL =
  '(?:(?:black|bs|lognormal|normal|bachelier|bp|market|mkt|quoted)?' +
  '(?:ivm?|ivol|imp(?:l|lied)?vol(?:atility|atilities|s)?|implizitevol(?:a|atilitat)|' +
  'volatiliteimplicite|volatili(?:dad|dade|ta)implicita|隐含波动率|' +
  'volatility|volatilities|volatilit(?:at|e|a|eit)|volatilidade?|vola|vols?|nvol|sigma))';
const BID = '(?:bid|geld(?:kurs)?|achat|compra|denaro|bied|kop|买价|買気配)';
const ASK = '(?:ask|offer|brief(?:kurs)?|vente|venta|venda|lettera|laat|salj|卖价|売気配)';
const UNDERLYING =
  '(?:underlying(?:asset)?|underlier|underly|undrlygpric|undl?|ul|stock|stk|share|asset|basiswert|sousjacent|subyacente|sottostante)';
const EXPIRY = '(?:exp|expiry|expiration|expires?|maturity|mat)';

/**
 * Patterns for a header's words run together, best first: of two columns with one meaning, the
 * earlier pattern wins.
 */
export const VOCABULARY = {
  strike: [
    'strikes?(?:rate|level|pr)?|k|exerciseprice|strk(?:pric)?|basispreis|ausubungspreis',
    'prixdexercice|(?:precio|preco)(?:de)?e[jx]ercicio|prezzo(?:di)?esercizio|uitoefenprijs|losenpris|行权价|権利行使価格',
    'x|exercise|basis|exercice|ejercicio|(?:strike)?(?:offset|spread)bps?|(?:strike)?offset|strikespread|rel(?:ative)?strike',
    '(?:log)?(?:forward|fwd|spot)?moneyness|logstrike|(?:ln|log)?k[fs]0?|strike(?:spot|forward|fwd)',
  ],
  expiry: [
    `${EXPIRY}s?(?:date|dt|day|timestamp|time|datetime|ts|unix)?|exdate|expir(?:ies|date)|xprydt|maturities`,
    'verfall(?:s?(?:tag|datum|termin))?|falligkeit|(?:date)?d?echeance|(?:fecha|data)?(?:de|di)?(?:vencimi?ento|scadenza)|expiratie(?:datum)?|到期日|満期日?',
    `${EXPIRY}month|contractmonth|(?:delivery|lasttrading)(?:date|day)|lasttradedateorcontractmonth|限月`,
  ],
  term: [
    `t|tau|tt[me]|ytm|yte|years?|yearfrac(?:tion)?|(?:time|years?)(?:to|until)${EXPIRY}|${EXPIRY}(?:in)?(?:years?|yrs|y)|tyears`,
    `dte|dtm|days|(?:calendar)?(?:days|months|weeks)(?:(?:to|until|till)${EXPIRY}|left|remaining)?|${EXPIRY}(?:in)?(?:days|months|weeks)|t(?:tm)?days`,
    'term|(?:rest)?laufzeit(?:tage|jahre)?|maturite|plazo|tage|jours|dias|giorni',
  ],
  tenor: ['(?:swap|underlying)?tenor|tail|swap(?:term|length)'],
  date: [
    '(?:quote|trade|trading|data|asof|valuation|value|pricing|business|snapshot|observation|obs|act|ref|reference|curve|cob|eod)(?:date|dt|day|datetime|time|timestamp)|asof|snapshot|traddt',
    'date|datum|handelstag|fecha|data|日期|交易日期?|取引日',
    'timestamp|datetime|time|ts|day|creationtimestamp|tsevent|quoteunixtime|quotetimeinlong',
  ],
  time: ['(?:quote|snapshot)?timeofday|uhrzeit|heure|hora'],
  lastTrade: [
    'last(?:trade|update)d?(?:date|time|datetime|timestamp)|updated(?:at)?|tradetimeinlong',
  ],
  type: [
    '(?:cp|pc|callput|putcall|callorput)(?:flag|ind|indicator|type)?|is(?:call|put)(?:option)?|optn?t[y]?pe?|right',
    'type?|tipo|kind|side|flag|art|class|option',
  ],
  symbol: [
    '(?:occ|osi)?symbol|instrument(?:name|id)?|instid|contract|name|description|option|code',
  ],
  series: [
    `series|${UNDERLYING}(?:symbol|ticker|name)?|actsymbol`,
    'ticker|tckrsymb|secid|product|pair|currencypair',
  ],
  root: ['root(?:symbol)?|tradingclass|amsettlement'],
  bid: [BID],
  ask: [ASK],
  mid: [
    'mid(?:point|quote)?|mitte|mittelkurs',
    'mark|price|prices|premium|value|market|preis|prix|precio|prezzo|prima|prime|pramie',
  ],
  last: [
    'settle(?:ment)?(?:pr)?|dailysettle(?:ment)?|sett|sttlmpric|abrechnungspreis|compensation|结算价',
    'last(?:sale|trade|traded)?|ltp|close|closing|clspric|letzter|schlusskurs|dernier|ultimo|最新价|收盘价',
  ],
  vol: [
    `(?:mid|mark)${VOL}|${VOL}(?:mid|mark)`,
    `(?!vols?$)${VOL}(?:black|normal|lognormal)?`,
    'vols?',
  ],
  bidVol: [`${BID}${VOL}|${VOL}${BID}|ivb`],
  askVol: [`${ASK}${VOL}|${VOL}${ASK}|iva`],
  forward: [
    '(?:atm|impl|implied|underlying)?(?:forward|fwd|futures?|fut)(?:swap)?(?:rate|level)?|f0?|(?:par|parswap|swap)rate|atm(?:strike|rate|level)|terminkurs',
    '(?:forward|fwd)(?:atm)?strike|atmf(?:strike|rate)',
  ],
  spot: [
    `spot(?:rate|level)?|s0?|${UNDERLYING}(?:last|close|mid|spot|value|level|kurs)?|activeunderlying|kassakurs|标的价格`,
    'index(?:level|value|close)?|adj(?:usted)?(?:stock)?close',
  ],
  rate: ['r|rf|(?:i|interest|riskfree|zero|discount|domestic)?rate|riskfree|zins(?:satz)?|taux'],
  dividend: ['q|div(?:idend)?(?:yield|rate)?|dividende|foreignrate'],
  discount: ['discount(?:factor)?|df'],
  weight: ['weights?|gewicht|poids'],
  volType: ['vol(?:atility)?type'],
  shift: ['shift|displacement'],
  style: ['(?:exercise)?style|exercisetype'],
};

export type Meaning = keyof typeof VOCABULARY;
export const MEANINGS = Object.keys(VOCABULARY) as Meaning[];

/** These come once for calls and once for puts where the two stand side by side. */
export const SIDED: readonly Meaning[] = [
  'symbol',
  'bid',
  'ask',
  'mid',
  'last',
  'vol',
  'bidVol',
  'askVol',
];

/** The columns that a quote's price or vol can come from. */
export const VALUES: readonly Meaning[] = SIDED.filter((meaning) => meaning !== 'symbol');
