/** How a fresh checkout gets smilecheck with pip. Never by name: the name is not ours on PyPI. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { packageFile, packageVersion } from '../../package-info.js';
import { pipInstall } from '../../subjects/python/launch.js';
import { shellWords } from '../../suites/shell-command.js';
import { ignoredWarnings, isInside, pathFrom } from './project.js';

export interface PipSource {
  /** What follows `pip install`, at the repository's root. */
  readonly requirement: string;
  /** Why that will not work yet, and what to do about it. */
  readonly warnings: readonly string[];
}

function committedWheel(root: string, wheel: string): PipSource {
  return { requirement: `./${pathFrom(root, wheel)}`, warnings: ignoredWarnings(root, [wheel]) };
}

export function pipSource(root: string): PipSource {
  const { origin, python = 'python3' } = pipInstall() ?? {};
  const isLocal = origin?.url.startsWith('file:');
  if (origin && !isLocal) {
    const { url, vcs_info: repository } = origin;
    return {
      requirement: repository ? `${repository.vcs}+${url}@${repository.commit_id}` : url,
      warnings: [],
    };
  }
  const source = origin ? fileURLToPath(origin.url) : resolve(packageFile('.'));
  const isWheel = source.endsWith('.whl');
  if (isWheel && isInside(root, source) && existsSync(source)) return committedWheel(root, source);
  const wheel = join(
    root,
    isWheel ? basename(source) : `smilecheck-${packageVersion}-py3-none-any.whl`,
  );
  if (existsSync(wheel)) return committedWheel(root, wheel);
  const clone = existsSync(join(source, 'pyproject.toml')) ? source : 'PATH_OF_ITS_CLONE';
  const command =
    isWheel && existsSync(source)
      ? ['cp', source, root]
      : [python, '-m', 'pip', 'wheel', '--no-deps', clone, '--wheel-dir', root];
  return {
    requirement: `./${basename(wheel)}`,
    warnings: [
      `warning: the workflow will not find smilecheck: ${basename(wheel)} is not in the repository.`,
      'Put it there, and commit it:',
      `  ${shellWords(command)}`,
    ],
  };
}

/** The virtual environment that smilecheck runs in, if that is in the repository. */
export function environmentIn(root: string): string | undefined {
  const folder = dirname(dirname(pipInstall()?.python ?? '/'));
  const isOne = existsSync(join(folder, 'pyvenv.cfg'));
  return isOne && folder !== root && isInside(root, folder) ? folder : undefined;
}
