/**
 * Writes the folder from which Octave gets a handle to each of a file's functions. Only a file's
 * first function can be called from outside it, and a script's only by running the script. So they
 * are copied, line for line, behind a function that hands them out.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { addToCache, cacheFolder, digestOf, isCached } from '../hosts/tools.js';
import { blanked, type OctaveFile } from './read-file.js';
import { setupOf } from './script.js';
import { stringInOctave } from './syntax.js';

export const COPY = 'smilecheck_subject.m';

/** There is no screen, and nobody to wait for. */
const INERT = `figure plot plot3 surf mesh scatter hist histogram bar semilogx semilogy loglog subplot
  hold grid axis title xlabel ylabel zlabel xlim ylim legend clf clc close drawnow waitbar pause`;

/** These would read our requests. */
const PROMPTS = 'input keyboard';

/** Its own name, where Octave can call the file itself, and so finds its private folder. */
function callableName(path: string, file: OctaveFile): string | undefined {
  const [, name] = /^([A-Za-z]\w*)\.m$/.exec(basename(path)) ?? [];
  const isAsWritten = readFileSync(path, 'utf8').replaceAll('\r\n', '\n') === file.text;
  return !file.isScript && isAsWritten ? name : undefined;
}

function copyOf(path: string, file: OctaveFile): string {
  const { text, functions, closesFunctions } = file;
  const own = callableName(path, file);
  const handles = functions.map(({ name, span }, i) => {
    if (own !== undefined && i === 0) return `smilecheck_handle('${own}')`;
    return span ? `@${name}` : name;
  });
  const first = [
    `function smilecheck_handles = smilecheck_subject(), cd(${stringInOctave(dirname(path))});`,
    // A copy is not beside the private folder.
    ...(own === undefined
      ? ["if isfolder('private'), addpath([pwd() '/private'], '-end'); end;"]
      : []),
    ...setupOf(file),
    `smilecheck_handles = {${handles.join(', ')}};${closesFunctions ? ' end' : ''}`,
  ];
  const spans = functions.flatMap(({ span }) => (span ? [span] : []));
  const kept = spans.map(
    ([start, end], i) =>
      blanked(text.slice(spans[i - 1]?.[1] ?? 0, start)) + text.slice(start, end),
  );
  return `${first.join(' ')}\n${kept.join('')}\n`;
}

export function subjectFolder(path: string, file: OctaveFile): string {
  const stubs = (names: string, body: string): [string, string][] =>
    names
      .split(/\s+/)
      .map((name) => [`${name}.m`, `function varargout = ${name}(varargin), ${body}; end\n`]);
  const files = [
    [COPY, copyOf(path, file)],
    // Inside the copy, the name would mean the copied function.
    ...stubs('smilecheck_handle', 'varargout = {str2func(varargin{1})}'),
    ...stubs(INERT, 'varargout = cell(1, nargout)'),
    ...stubs(PROMPTS, 'error("it asks for input, and nobody is there")'),
  ];
  const name = digestOf(JSON.stringify(files));
  const folder = join(cacheFolder(), name);
  if (isCached(folder)) return folder;
  return addToCache((scratch) => {
    for (const [each, text] of files) writeFileSync(join(scratch, each), text);
    return name;
  });
}
