/** R, through Rscript and assets/r/serve.R. */
import { resolve } from 'node:path';
import { withListing } from '../../core/errors.js';
import { packageFile } from '../../package-info.js';
import type { Argument, RecordShape } from '../binder/argument.js';
import type { Description, Signature } from '../binder/signature.js';
import { loadedBy, noSuchFunction, type Language } from '../hosts/language.js';
import { translatorFor, withSlotsFilled } from '../hosts/thin-host.js';
import { findProgram } from '../hosts/tools.js';
import { defaultOf, Usage, type Idioms, type Routine } from '../hosts/usage.js';
import { Unusable } from '../probe/unusable.js';
import { splitSource } from '../subject-spec.js';
import { rSyntax, valueInR } from './syntax.js';

/** As R deparses it. */
interface RFunction extends Routine {
  /** For each parameter; empty where there is none. */
  readonly defaults: readonly string[];
  /** The file itself defines it, and not one that it sources. */
  readonly isOwn: boolean;
}

interface RReport {
  /** R's message, if the file does not parse. */
  readonly flaw?: string;
  readonly functions: readonly RFunction[];
  readonly numbers: Readonly<Record<string, number>>;
  readonly names: readonly string[];
  readonly notes: readonly string[];
  readonly versions: Description['versions'];
}

const NAME = String.raw`[A-Za-z.][\w.]*`;

const IDIOMS: Idioms = {
  name: NAME,
  assignment: '(?:<-|=(?!=))',
  firstIndex: 1,
  entry: (it) => String.raw`${it}\[\[?(\d+)L?\]\]?`,
  fields: (it) => [String.raw`${it}\$(${NAME})`, String.raw`${it}\[(?:\[|\w*, )?"([^"]+)"\]\]?`],
  iterated: (it) => String.raw`(?:length\(|seq_along\(|[slv]apply\(| in )${it}[,)]|${it}\[`,
  list: String.raw`\b(?:c|list)\(([^()]*)\)`,
};

/** `p["a"]` wants a named vector, `p$a` a list, and either with a row a data frame. */
function inRsShape(record: RecordShape, name: string, usage: Usage): RecordShape {
  if (record.shape !== 'dict') return record;
  const byRow = (it: string): string => String.raw`nrow\(${it}\)|${it}(?:\[\w*, |\$${NAME}\[)`;
  if (usage.shows(name, byRow)) return { ...record, rows: 'frame' };
  return { ...record, maker: usage.shows(name, (it) => String.raw`${it}\$`) ? 'list' : 'c' };
}

function argumentOf(name: string, given: string, usage: Usage): Argument {
  const { record, comparedWith = [], isIterated } = usage.hintsFor(name);
  // The choices for match.arg.
  const choices = /^c\("/.test(given) ? (given.match(/(?<=[( ]")[^"]*/g) ?? []) : [];
  const mayBeMissing = usage.shows(name, (it) => String.raw`missing\(${it}\)`);
  return {
    name,
    isRequired: given === '' && !mayBeMissing,
    isIterated,
    comparedWith: [...choices, ...comparedWith],
    record: record && inRsShape(record, name, usage),
    ...(given !== '' && { default: defaultOf(given) }),
    ...(given === 'NULL' && { default: { ...rSyntax.nothing, value: null } }),
    ...(/^[TF]$/.test(given) && { default: { text: given, maker: given, value: given === 'T' } }),
  };
}

function signatureOf(own: RFunction, { functions, numbers }: RReport): Signature {
  const usage = new Usage(own, (name) => functions.find((it) => it.name === name), IDIOMS);
  const { name, parameters, defaults } = own;
  return {
    ...{ syntax: rSyntax, name, maker: name, owner: null, ...usage.summary(numbers) },
    arguments: parameters.flatMap((each, i) =>
      each === '...' ? [] : argumentOf(each, defaults[i], usage),
    ),
    takesAnyKeyword: parameters.includes('...'),
  };
}

function descriptionOf(report: RReport, name?: string): Description {
  const { flaw, functions, names, notes, versions } = report;
  if (flaw !== undefined) throw new Unusable(withListing('R cannot read it', flaw));
  const own = functions.filter(({ isOwn }) => isOwn);
  const meant = name ? functions.filter((it) => it.name === name) : own;
  if (meant.length > 0) {
    const signatures = meant.map((it) => signatureOf(it, report));
    return { functions: signatures, names: [...names, 'pi', 'NA', 'NaN'], notes, versions };
  }
  const known = own.map((it) => it.name);
  throw new Unusable([noSuchFunction(name, known).message, ...notes].join('; '));
}

export const r: Language = {
  hostFor({ source }) {
    const { file, name } = splitSource(source);
    const program = findProgram(['Rscript'], "install R, such as Debian's r-base-core");
    return {
      launch: [program, packageFile('assets/r/serve.R'), resolve(file), ...(name ? [name] : [])],
      describe: (exchange) => descriptionOf(loadedBy(exchange, 'NULL'), name),
    };
  },
  translate: translatorFor(({ maker, calls, maxEntries }) => {
    const written = calls.map(
      ({ seed, inputs }) => `list(${seed}, quote(${withSlotsFilled(maker, inputs, valueInR)}))`,
    );
    return `list(${maxEntries}, ${written.join(', ')})`;
  }),
};
