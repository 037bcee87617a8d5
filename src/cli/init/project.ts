/** Where a folder stands in the user's repository, and whether a fresh checkout of it would work. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { packageFile, packageVersion } from '../../package-info.js';
import { shellWords } from '../../suites/shell-command.js';

export function isInside(root: string, path: string): boolean {
  const steps = relative(root, path);
  return steps.split(sep)[0] !== '..' && !isAbsolute(steps);
}

/** With forward slashes, as a workflow needs it. */
export function pathFrom(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/') || '.';
}

/** The nearest folder, from `folder` up to `top`, that holds one of the names. */
export function nearestWith(
  names: readonly string[],
  folder: string,
  top?: string,
): string | undefined {
  if (names.some((name) => existsSync(join(folder, name)))) return folder;
  const above = dirname(folder);
  return folder === top || above === folder ? undefined : nearestWith(names, above, top);
}

/** Before `git init`, the working folder is taken for the root. */
export function repositoryRoot(folder: string): string {
  const cwd = process.cwd();
  return nearestWith(['.git'], folder) ?? (isInside(cwd, folder) ? cwd : folder);
}

/** Undefined where git cannot say: it is not installed, or this is no repository yet. */
export function isIgnored(root: string, path: string): boolean | undefined {
  const { status } = spawnSync('git', ['check-ignore', '--quiet', path], { cwd: root });
  return status === 0 || status === 1 ? status === 0 : undefined;
}

export function ignoredWarnings(root: string, needed: readonly string[]): string[] {
  return needed
    .filter((file) => isIgnored(root, file))
    .map(
      (file) => `warning: git ignores ${file}, which the workflow needs: use "git add --force".`,
    );
}

/** Where the folder's package.json gets smilecheck from, if it does. */
export function npmSource(packageFolder: string): unknown {
  const manifest = join(packageFolder, 'package.json');
  try {
    const { dependencies, devDependencies } = JSON.parse(readFileSync(manifest, 'utf8'));
    return devDependencies?.smilecheck ?? dependencies?.smilecheck;
  } catch {
    return undefined;
  }
}

/** Why `npm ci` in a fresh checkout would not give this smilecheck, and what to do about it. */
export function installWarning(root: string, packageFolder: string): string[] {
  const manifest = join(packageFolder, 'package.json');
  const source = npmSource(packageFolder);
  const repack = (cause: string): string[] => [
    `warning: the workflow will not find smilecheck: ${cause}.`,
    `Install a copy that can be committed, in ${packageFolder}:`,
    ...(existsSync(manifest) ? [] : ['  npm init --yes']),
    `  ${shellWords(['npm', 'pack', resolve(packageFile('.'))])}`,
    `  npm install --save-dev ./smilecheck-${packageVersion}.tgz`,
  ];
  if (typeof source !== 'string') return repack('no package.json here depends on it');
  if (!/^(file:|\.|\/)/.test(source)) return [];

  const path = resolve(packageFolder, source.replace(/^file:/, ''));
  if (!isInside(root, path)) return repack(`${path} is outside the repository`);
  if (!statSync(path, { throwIfNoEntry: false })) return repack(`${path} is gone`);
  return ignoredWarnings(root, [path, join(packageFolder, 'package-lock.json')]);
}
