import type { Catalog } from './catalog.js';
import { splitSource, type SubjectSpec } from '../subjects/subject-spec.js';

/** A word of a command that names its script. Not executables: each machine may build its own. */
const isScript = (word: string): boolean => /\.(py|[cm]?[jt]s|jl|r|rb|sh)$/i.test(word);

/** The paths that may hold the user's code: the config, and the subject's module or scripts. */
export function userFiles({ configPath }: Catalog, subject?: SubjectSpec): string[] {
  const { kind, source } = subject ?? {};
  const files =
    kind === 'command'
      ? source?.split(/\s+/).filter(isScript)
      : [source && splitSource(source).file];
  return [configPath, ...(files ?? [])].filter((path) => path !== undefined);
}
