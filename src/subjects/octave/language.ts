/** MATLAB-style code, through Octave and assets/octave. */
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { withListing } from '../../core/errors.js';
import { packageFile } from '../../package-info.js';
import type { Description } from '../binder/signature.js';
import { loadedBy, noSuchFunction, type Language } from '../hosts/language.js';
import { translatorFor, withSlotsFilled } from '../hosts/thin-host.js';
import { findProgram } from '../hosts/tools.js';
import { Usage, type RoutineFinder } from '../hosts/usage.js';
import { Unusable } from '../probe/unusable.js';
import { splitSource } from '../subject-spec.js';
import { readOctave, type OctaveFile } from './read-file.js';
import { droppedBy, numbersAfter } from './script.js';
import { IDIOMS, octaveSignature } from './signature.js';
import { COPY, subjectFolder } from './subject-folder.js';
import { valueInOctave } from './syntax.js';

interface OctaveReport {
  /** Octave's message, if the file does not parse. */
  readonly flaw?: string;
  readonly version: string;
  /** Toolbox functions that are taken from assets/octave/toolbox. */
  readonly standIns: readonly string[];
}

/** Octave's reader of lines waits for the start of the next, so a request says how long it is. */
const framed = (code: string): string => `${Buffer.byteLength(code)} ${code}`;

function finderFor(path: string, { functions }: OctaveFile): RoutineFinder {
  const known = [...functions];
  return (name) => {
    const sibling = ['.', 'private']
      .map((at) => join(dirname(path), at, `${name}.m`))
      .find(existsSync);
    if (sibling && !known.some((it) => it.name === name)) {
      const { functions: theirs, isScript } = readOctave(sibling);
      if (!isScript) known.push(...theirs.map((it, i) => (i === 0 ? { ...it, name } : it)));
    }
    return known.find((it) => it.name === name);
  };
}

/** The copy has one line more than the file. */
const inUsersTerms = (message: string, copy: string, path: string): string =>
  message.replaceAll(copy, path).replace(/(?<=near line )\d+/, (line) => String(Number(line) - 1));

function describeFile(
  path: string,
  file: OctaveFile,
  name: string | undefined,
  { version, standIns }: OctaveReport,
): Description {
  const { functions, isScript } = file;
  // Octave knows a function file by the file's name, whatever its header says.
  const isFilesName = (index: number): boolean =>
    index === 0 && !isScript && path === join(dirname(path), `${name}.m`);
  const named = functions.filter((it, i) => !name || it.name === name || isFilesName(i));
  // One that takes nothing is the file's demonstration.
  const takers = named.filter(({ parameters }) => parameters.length > 0);
  const meant = takers.length > 0 ? takers : named;
  if (meant.length === 0) {
    const known = functions.map((it) => it.name);
    throw noSuchFunction(name, known);
  }
  const find = finderFor(path, file);
  const signatures = meant.map((it) => {
    const usage = new Usage(it, find, IDIOMS);
    const earlier = file.statements.slice(0, it.position);
    const isSeen = (each: string): boolean =>
      !it.span || new RegExp(String.raw`\bglobal\b.*\b${each}\b`).test(it.body);
    const seen = Object.entries(numbersAfter(earlier)).filter(([each]) => isSeen(each));
    const lost = droppedBy(earlier).filter((each) => isSeen(each) && usage.mentions(each));
    const used = standIns.filter((each) => !find(each) && usage.mentions(each));
    return {
      ...octaveSignature(it, functions.indexOf(it) + 1, usage, Object.fromEntries(seen)),
      isMain: !isScript && it === functions[0],
      notes: [
        ...(used.length > 0
          ? [`Octave lacks ${used.join(', ')}, so smilecheck supplies its own`]
          : []),
        ...lost.map(
          (each) =>
            `${each} has no value, as only the script's plain constants are set; compute it in a function`,
        ),
      ],
    };
  });
  return {
    functions: signatures,
    names: ['pi', 'eps', 'NaN'],
    notes: [],
    versions: { Octave: version },
  };
}

export const octave: Language = {
  hostFor({ source }) {
    const { file: given, name } = splitSource(source);
    const program = findProgram(
      ['octave-cli', 'octave'],
      "install GNU Octave, such as Debian's octave",
    );
    const path = resolve(given);
    const file = readOctave(path);
    if (/^\s*classdef\b/m.test(file.text)) {
      throw new Unusable('is a class; check a function file that builds it and calls its method');
    }
    const folder = subjectFolder(path, file);
    const flags = ['--quiet', '--no-history', '--no-window-system', '--no-line-editing'];
    return {
      launch: [program, ...flags, packageFile('assets/octave/serve.m'), folder],
      describe(exchange) {
        const report = loadedBy<OctaveReport>(exchange, framed('{}'));
        if (report.flaw === undefined) return describeFile(path, file, name, report);
        const message = inUsersTerms(report.flaw, join(folder, COPY), given);
        throw new Unusable(withListing('Octave cannot read it', message));
      },
    };
  },
  translate: translatorFor(({ maker, calls, maxEntries }) => {
    const written = calls.map(
      ({ seed, inputs }) => `${seed},${withSlotsFilled(maker, inputs, valueInOctave)}`,
    );
    return framed(`{${maxEntries},${written.join(',')}}`);
  }),
};
