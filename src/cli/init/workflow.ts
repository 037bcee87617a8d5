/** The GitHub Actions workflow that `init` writes. */
import type { LanguageId } from '../../subjects/subject-spec.js';
import { shellWords } from '../../suites/shell-command.js';

export const BASELINE_FILE = 'smilecheck-baseline.json';

/** Folders are given from the repository's root, with forward slashes. */
export interface WorkflowSpec {
  /** Where the check runs. */
  readonly folder: string;
  /** The folder of the package.json that installs smilecheck, or what pip is to install. */
  readonly install: { readonly npm: string } | { readonly pip: string };
  /** Where the Python requirements are. Unset for a project with no Python. */
  readonly pythonFolder?: string;
  /** Of the user's own code. */
  readonly language?: LanguageId;
  readonly compilerFlags?: string;
  /** What follows `check`. */
  readonly check: readonly string[];
}

/** JSON's strings are YAML's too. */
const quoted = JSON.stringify;

export const workingIn = (folder: string): string => `working-directory: ${quoted(folder)}`;

function pythonSteps(folder: string): string {
  return `
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - name: Install the Python requirements
        ${workingIn(folder)}
        run: |
          if [ -f requirements.txt ]; then python3 -m pip install -r requirements.txt
          elif grep -qsxF '[project]' pyproject.toml; then python3 -m pip install -e .
          fi`;
}

/** Debian's names for what GitHub's machines lack. They have a C++ compiler. */
const TOOLS: Partial<Record<LanguageId, string>> = { r: 'r-base-core', octave: 'octave' };

function toolSteps(language?: LanguageId): string {
  const tool = language && TOOLS[language];
  if (!tool) return '';
  return `
      - name: Install ${tool}
        run: sudo apt-get update && sudo apt-get install --yes --no-install-recommends ${tool}`;
}

/** For the check alone: pip and npm would pass them to whatever they compile. */
function compilerSettings(flags?: string): string {
  return flags ? `\n        env:\n          CXXFLAGS: ${quoted(flags)}` : '';
}

function installSteps(install: WorkflowSpec['install']): string {
  if ('pip' in install) {
    return `
      - name: Install smilecheck
        run: |
          python3 -m pip install ${shellWords([install.pip])}`;
  }
  return `
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - name: Install smilecheck
        ${workingIn(install.npm)}
        run: npm ci`;
}

const BY_NPX = {
  command: 'npx --no smilecheck',
  comment: `
        # Without --no, npx would download and run whatever the registry has under this name.`,
};

export function workflowText(spec: WorkflowSpec): string {
  const { folder, install, pythonFolder, language, compilerFlags, check } = spec;
  const { command, comment } = 'pip' in install ? { command: 'smilecheck', comment: '' } : BY_NPX;
  const inFolder = (name: string): string => (folder === '.' ? name : `${folder}/${name}`);
  return `name: ${quoted(folder === '.' ? 'smilecheck' : `smilecheck ${folder}`)}
on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7${pythonFolder === undefined ? '' : pythonSteps(pythonFolder)}${toolSteps(language)}${installSteps(install)}
      - name: Check, against the baseline if one is committed
        ${workingIn(folder)}${compilerSettings(compilerFlags)}${comment}
        run: |
          if [ -f ${BASELINE_FILE} ]; then set -- --baseline ${BASELINE_FILE}; fi
          ${command} check ${shellWords(check)} "$@"
      - name: Show the summary
        if: always()
        ${workingIn(folder)}
        run: |
          if [ -f smilecheck-report/summary.md ]; then cat smilecheck-report/summary.md >> "$GITHUB_STEP_SUMMARY"; fi
      - if: always()
        uses: actions/upload-artifact@v7
        with:
          name: smilecheck-report
          path: |
            ${inFolder('smilecheck-report')}
            ${inFolder('smilecheck-failures.json')}
`;
}
