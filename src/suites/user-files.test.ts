import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../test/support/cli.js';
import { userFiles } from './user-files.js';

function project(files) {
  const root = realpathSync(scratchFolder());
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  const found = (catalog, subject) => userFiles(catalog, subject).map((f) => relative(root, f));
  return { root, found };
}

it('follows imports of every form, through circles and into a linked package', () => {
  const used = {
    'config.ts': `import { defineConfig } from 'smilecheck/config'; import fs from 'node:fs';
      import vol from './lib/vol.js'; export * from "./lib"; import 'desk'; import 'gone';
      const pricer = { file: 'py/a b.py:call', command: 'python3 py/serve.py --fast' };`,
    'lib/vol.ts': `const c = require('../data.json'); await import('./late.mjs'); import '../config';`,
    'lib/index.ts': '',
    'lib/late.mjs': '',
    'data.json': '{}',
    'desk/index.js': `import './inner.js';`,
    'desk/inner.js': '',
    'py/a b.py': '',
    'py/serve.py': '',
  };
  const { root, found } = project({ ...used, 'unused.ts': '', 'node_modules/.keep': '' });
  symlinkSync(join(root, 'desk'), join(root, 'node_modules/desk'));
  expect(found({ configPath: join(root, 'config.ts') }).sort()).toEqual(Object.keys(used).sort());
});

it.each([
  ['module', (root) => `${root}/desk/pricer.py:call`],
  ['command', (root) => `python3 "${root}/desk/pricer.py" --quiet`],
])("follows a Python %s's imports, absolute and relative", (kind, source) => {
  const used = {
    'desk/__init__.py': '',
    'desk/pricer.py': [
      'import math, helper as h  # import unused',
      'from . import (\n  first,\n  second as two,\n)',
      'def call():\n    from desk.models.vol import value',
    ].join('\r\n'),
    'desk/helper.py': '',
    'desk/first.py': '',
    'desk/second.py': '',
    'desk/models/vol.py': 'from ..tables import *',
    'desk/tables.py': '',
  };
  const { root, found } = project({ ...used, 'desk/unused.py': '' });
  expect(found({}, { kind, source: source(root) }).sort()).toEqual(Object.keys(used).sort());
});

it.each([
  [
    'a.cpp:quant::price',
    { 'a.cpp': '#include "lib/b.h"', 'lib/b.h': '#include "c.hpp"', 'lib/c.hpp': '' },
  ],
  ['a.R:bs.call', { 'a.R': "source('b.R')", 'b.R': '' }],
  ['a.m', { 'a.m': 'y = b(@c);', 'b.m': '', 'private/c.m': '' }],
])('follows what %s includes or calls', (source, used) => {
  const { root, found } = project({ ...used, 'unused.m': '', 'unused.h': '' });
  const subject = { kind: 'module', source: join(root, source) };
  expect(found({}, subject).sort()).toEqual(Object.keys(used).sort());
});
