/** Starts a project's gate: its first files, a workflow at the repository's root, and what to do next. */
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { invalid } from '../../core/errors.js';
import { packageFile } from '../../package-info.js';
import { pipInstall } from '../../subjects/python/launch.js';
import {
  languageOf,
  specFlags,
  splitSource,
  type LanguageId,
  type SubjectSpec,
} from '../../subjects/subject-spec.js';
import { findTarget } from '../../subjects/target.js';
import { writeTogether, type FileText } from '../../suites/atomic-write.js';
import { builtInCatalog } from '../../suites/catalog.js';
import { targetFlagWords, type TargetFlags } from '../../suites/check/target-flags.js';
import { DEFAULT_CONFIG_FILES } from '../../suites/defaults.js';
import { shellCommand, shellWords } from '../../suites/shell-command.js';
import { note } from '../notes.js';
import { environmentIn, pipSource } from './pip.js';
import {
  installWarning,
  isIgnored,
  isInside,
  nearestWith,
  npmSource,
  pathFrom,
  repositoryRoot,
} from './project.js';
import { BASELINE_FILE, workflowText, workingIn } from './workflow.js';

interface Starter {
  /** Each file to write, and its template in the package. */
  readonly files: Readonly<Record<string, string>>;
  readonly check: readonly string[];
  readonly advice: string;
}

const shipped = (path: string): string => readFileSync(packageFile(path), 'utf8');

/** These would go into the workflow's commands, where they end a line or start an expression. */
function requirePlain(field: string, text: string): void {
  if (/\p{Cc}|\$\{\{/u.test(text)) throw invalid(field, text, 'must hold no line break or "${{"');
}

/** As a checkout on another machine finds it, from the folder that the workflow runs in. */
function portableSource(root: string, folder: string, source: string): string {
  const { file, name } = splitSource(source);
  const path = [file, file.replaceAll('\\', '/')].map((it) => resolve(folder, it)).find(existsSync);
  if (path === undefined)
    throw invalid('--subject', source, `must be a file that exists in ${folder}`);
  // A folder on the way may be a link, as /tmp is on macOS.
  const real = join(realpathSync(dirname(path)), basename(path));
  const [top, from, to] =
    isInside(root, path) || !existsSync(folder)
      ? [root, folder, path]
      : [realpathSync(root), realpathSync(folder), real];
  if (!isInside(top, to)) {
    throw invalid(
      '--subject',
      source,
      `must be in the repository, ${root}, or the workflow cannot find it`,
    );
  }
  return pathFrom(from, to) + (name ? `:${name}` : '');
}

/** With each path into the repository, as `-I$PWD/include` leaves one, given from the folder. */
function portableFlags(root: string, folder: string): string | undefined {
  const top = root.replace(/[^\w/]/g, '\\$&');
  const start = new RegExp(String.raw`(?<=(?:^|\s)["']?(?:-\w+)?["']?)${top}(?=[/\s"']|$)`, 'g');
  return process.env.CXXFLAGS?.replace(start, () => pathFrom(folder, root));
}

/** What the workflow cannot know that the code needs. */
const ALSO_NEEDED: Partial<Record<LanguageId, string>> = {
  cpp: 'libraries',
  r: 'R packages',
  octave: 'Octave packages',
};

function starterFor(root: string, folder: string, python: boolean, own?: SubjectSpec): Starter {
  if (!own)
    return JSON.parse(shipped('assets/init/starters.json'))[python ? 'python' : 'typescript'];
  findTarget(builtInCatalog.methods, own.as);
  const source = portableSource(root, folder, own.source);
  const language = languageOf(own);
  const needs = language && ALSO_NEEDED[language];
  return {
    files: {},
    check: specFlags({ ...own, source }),
    advice: `The workflow checks your code.${needs ? ` Add a step to install any ${needs} that it uses.` : ''}`,
  };
}

/** A second folder of one repository gets a workflow of its own. */
function workflowPath(root: string, folder: string): string {
  const first = join(root, '.github/workflows/smilecheck.yml');
  const taken =
    folder !== '.' && existsSync(first) && !readFileSync(first, 'utf8').includes(workingIn(folder));
  return taken ? first.replace(/\.yml$/, `-${folder.replace(/[^\w-]+/g, '-')}.yml`) : first;
}

/** The lines that .gitignore lacks. */
function ignoreLines(root: string, folders: readonly (string | undefined)[]): string[] {
  return folders.flatMap((folder) =>
    folder !== undefined && isIgnored(root, `${folder}/`) === false ? `${basename(folder)}/` : [],
  );
}

export interface InitOptions {
  readonly python: boolean;
  /** The user's code, in place of an example. */
  readonly own?: SubjectSpec;
  readonly target: TargetFlags;
  readonly failOn: string;
}

export function init(given: string, { own, target, failOn, ...options }: InitOptions): void {
  requirePlain('folder', given);
  const folder = resolve(given);
  const root = repositoryRoot(folder);
  const fromRoot = (path: string): string => pathFrom(root, path);
  const language = own && languageOf(own);
  const python = options.python || language === 'python';
  const { files, advice, ...starter } = starterFor(root, folder, python, own);
  const check = [...starter.check, ...targetFlagWords(target), '--fail-on', failOn];
  for (const word of check) requirePlain('a flag', word);
  const packageFolder = nearestWith(['package.json'], folder, root) ?? root;
  const pythonFolder = nearestWith(['requirements.txt', 'pyproject.toml'], folder, root) ?? folder;
  const usesPip =
    pipInstall() !== undefined ||
    ((python || language !== undefined) && npmSource(packageFolder) === undefined);
  const pip = usesPip ? pipSource(root) : undefined;
  if (pip) requirePlain("smilecheck's source", pip.requirement);
  const compilerFlags = language === 'cpp' ? portableFlags(root, folder) : undefined;
  requirePlain('CXXFLAGS', compilerFlags ?? '');
  const workflow = workflowText({
    folder: fromRoot(folder),
    install: pip ? { pip: pip.requirement } : { npm: fromRoot(packageFolder) },
    pythonFolder: python || pip ? fromRoot(pythonFolder) : undefined,
    language,
    compilerFlags,
    check,
  });

  const fresh: FileText[] = [];
  const lines: string[] = [];
  const offer = (path: string, text: string, rivals: readonly string[] = []): void => {
    const existing = [path, ...rivals].find(existsSync);
    const shown = relative('.', existing ?? path);
    lines.push(existing ? `kept  ${shown}, which already exists` : `wrote ${shown}`);
    if (!existing) fresh.push([path, text]);
  };
  for (const [name, template] of Object.entries(files)) {
    const rivals = DEFAULT_CONFIG_FILES.includes(name) ? DEFAULT_CONFIG_FILES : [];
    offer(
      join(folder, name),
      shipped(template),
      rivals.map((rival) => join(folder, rival)),
    );
  }
  offer(workflowPath(root, fromRoot(folder)), workflow);

  const unignored = ignoreLines(root, [
    pip ? environmentIn(root) : join(packageFolder, 'node_modules'),
    join(folder, 'smilecheck-report'),
  ]);
  if (unignored.length > 0) {
    const path = join(root, '.gitignore');
    const before = existsSync(path) ? readFileSync(path, 'utf8').replace(/[^\n]$/, '$&\n') : '';
    fresh.push([path, `${before}${unignored.join('\n')}\n`]);
    lines.push(`added ${unignored.join(' and ')} to ${relative('.', path)}`);
  }
  writeTogether(fresh);

  const command = shellCommand(['check', ...check, '--save-baseline', BASELINE_FILE]);
  const move = folder === process.cwd() ? '' : `${shellWords(['cd', given])} && `;
  const next = 'Check it, record the baseline that the workflow compares with, and commit:';
  process.stdout.write(`${[...lines, '', advice, next, `  ${move}${command}`].join('\n')}\n`);
  (pip?.warnings ?? installWarning(root, packageFolder)).forEach(note);
}
