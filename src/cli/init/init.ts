/** Starts a project's gate: its first files, a workflow at the repository's root, and what to do next. */
import { existsSync, readFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { invalid } from '../../core/errors.js';
import { packageFile } from '../../package-info.js';
import { isPython, specFlags, splitSource, type SubjectSpec } from '../../subjects/subject-spec.js';
import { findTarget } from '../../subjects/target.js';
import { writeTogether, type FileText } from '../../suites/atomic-write.js';
import { builtInCatalog } from '../../suites/catalog.js';
import { targetFlagWords, type TargetFlags } from '../../suites/check/target-flags.js';
import { DEFAULT_CONFIG_FILES } from '../../suites/defaults.js';
import { shellCommand, shellWords } from '../../suites/shell-command.js';
import { note } from '../notes.js';
import { installWarning, isIgnored, nearestWith, repositoryRoot } from './project.js';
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

function starterFor(folder: string, python: boolean, own?: SubjectSpec): Starter {
  if (!own)
    return JSON.parse(shipped('assets/init/starters.json'))[python ? 'python' : 'typescript'];
  findTarget(builtInCatalog.methods, own.as);
  if (!existsSync(resolve(folder, splitSource(own.source).file))) {
    throw invalid('--subject', own.source, `must be a file that exists in ${folder}`);
  }
  return { files: {}, check: specFlags(own), advice: 'The workflow checks your code.' };
}

/** A second folder of one repository gets a workflow of its own. */
function workflowPath(root: string, folder: string): string {
  const first = join(root, '.github/workflows/smilecheck.yml');
  const taken =
    folder !== '.' && existsSync(first) && !readFileSync(first, 'utf8').includes(workingIn(folder));
  return taken ? first.replace(/\.yml$/, `-${folder.replace(/[^\w-]+/g, '-')}.yml`) : first;
}

/** The lines that .gitignore lacks. A Python project's seldom knows of node_modules. */
function ignoreLines(root: string, packageFolder: string, folder: string): string[] {
  const outputs = { 'node_modules/': packageFolder, 'smilecheck-report/': folder };
  return Object.entries(outputs).flatMap(([name, parent]) =>
    isIgnored(root, join(parent, name)) === false ? name : [],
  );
}

export interface InitOptions {
  readonly python: boolean;
  /** The user's code, in place of an example. */
  readonly own?: SubjectSpec;
  readonly target: TargetFlags;
}

export function init(given: string, { own, target, ...options }: InitOptions): void {
  requirePlain('folder', given);
  const folder = resolve(given);
  const root = repositoryRoot(folder);
  const fromRoot = (path: string): string => relative(root, path).split(sep).join('/') || '.';
  const python = options.python || (own !== undefined && isPython(own));
  const { files, advice, ...starter } = starterFor(folder, python, own);
  const check = [...starter.check, ...targetFlagWords(target)];
  for (const word of check) requirePlain('a flag', word);
  const packageFolder = nearestWith(['package.json'], folder, root) ?? root;
  const pythonFolder = nearestWith(['requirements.txt', 'pyproject.toml'], folder, root) ?? folder;
  const workflow = workflowText({
    folder: fromRoot(folder),
    packageFolder: fromRoot(packageFolder),
    pythonFolder: python ? fromRoot(pythonFolder) : undefined,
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

  const unignored = ignoreLines(root, packageFolder, folder);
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
  installWarning(root, packageFolder).forEach(note);
}
