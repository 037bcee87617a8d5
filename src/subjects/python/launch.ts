/** What the Python package tells us of itself, and how a Python host is started. */
import { packageFile } from '../../package-info.js';
import { isCallable, splitSource, type SubjectSpec } from '../subject-spec.js';

/** Written by python/smilecheck/_runtime.py. */
export interface PipInstall {
  /** The interpreter that it is installed in. */
  readonly python: string;
  /** The words that start smilecheck in the user's shell. */
  readonly command: readonly string[];
  /** pip's record of where it came from: a wheel, a folder or a repository. */
  readonly origin?: {
    readonly url: string;
    readonly vcs_info?: { readonly vcs: string; readonly commit_id: string };
  } | null;
}

/** Undefined unless the Python package started this process. */
export function pipInstall(): PipInstall | undefined {
  const text = process.env.SMILECHECK_PIP;
  return text ? (JSON.parse(text) as PipInstall) : undefined;
}

export function pythonLaunch({ source, python }: SubjectSpec): string[] {
  const usual = process.platform === 'win32' ? 'python' : 'python3';
  const interpreter = python ?? pipInstall()?.python ?? usual;
  if (isCallable(source)) return [interpreter, '-I', '-S', packageFile('assets/python/relay.py')];
  const { file, name } = splitSource(source);
  return [interpreter, packageFile('assets/python/serve.py'), file, ...(name ? [name] : [])];
}
