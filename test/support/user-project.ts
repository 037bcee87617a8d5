/** A user's repository, with smilecheck to install into it and no registry to ask. */
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { projectRoot, scratchFolder } from './cli.js';

/** Packing the real checkout would rebuild dist/ under the other tests. */
function builtCheckout(folder) {
  const manifest = JSON.parse(readFileSync(join(projectRoot, 'package.json'), 'utf8'));
  const bare = { ...manifest, scripts: {}, dependencies: {}, peerDependencies: {} };
  for (const name of [
    'README.md',
    'LICENSE',
    ...manifest.files.filter((file) => !file.startsWith('!')),
  ]) {
    cpSync(join(projectRoot, name), join(folder, name), { recursive: true });
  }
  writeFileSync(join(folder, 'package.json'), JSON.stringify(bare));
  return folder;
}

/** The `run` steps of a workflow that `init` wrote. */
function workflowSteps(text) {
  return text.split(/^ {6}- /m).flatMap((step) => {
    const [, script] = step.split(/^ *run: \|?/m);
    if (script === undefined) return [];
    const folder = JSON.parse(/working-directory: (.+)/.exec(step)?.[1] ?? '"."');
    return { folder, script, always: step.includes('if: always()') };
  });
}

export function userProject() {
  const top = scratchFolder();
  const root = join(top, 'project');
  mkdirSync(root);
  // Node looks upward, so smilecheck's own dependencies are found without being installed.
  symlinkSync(join(projectRoot, 'node_modules'), join(top, 'node_modules'));
  const inherited = Object.entries(process.env).filter(([name]) => !/^(npm|git)_/i.test(name));
  const env = {
    ...Object.fromEntries(inherited),
    SMILECHECK: builtCheckout(join(top, 'smilecheck')),
    GITHUB_STEP_SUMMARY: join(top, 'summary.md'),
    PIP_NO_INDEX: '1',
    npm_config_cache: join(top, 'cache'),
    npm_config_offline: 'true',
    npm_config_audit: 'false',
    npm_config_update_notifier: 'false',
  };

  function shell(script, cwd = root) {
    const { status, stdout, stderr } = spawnSync('bash', ['-ec', script], {
      cwd,
      env,
      encoding: 'utf8',
    });
    return { status, output: `${stdout}${stderr}` };
  }

  function must(script, status = 0) {
    const ran = shell(script);
    expect(ran.status, `${script}\n${ran.output}`).toBe(status);
    return ran.output;
  }

  let clones = 0;

  /** Commits everything, and runs the workflow's commands in a fresh clone as GitHub would. */
  function push() {
    const clone = join(top, `clone-${++clones}`);
    const author = '-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false';
    must(`git add -A; git ${author} commit -qm push; git clone -q . '${clone}'`);
    // CI has neither the checkout that the package came from nor npm's memory of it.
    must('rm -rf "$SMILECHECK" "$npm_config_cache" "$GITHUB_STEP_SUMMARY"');
    const workflow = readFileSync(join(clone, '.github/workflows/smilecheck.yml'), 'utf8');
    let [status, output] = [0, ''];
    for (const { folder, script, always } of workflowSteps(workflow)) {
      if (status !== 0 && !always) continue;
      const ran = shell(script, join(clone, folder));
      status ||= ran.status;
      output += ran.output;
    }
    return { status, output, clone, summary: shell('cat "$GITHUB_STEP_SUMMARY"').output };
  }

  must('git init -q');
  return { root, must, push };
}
