/** Files and notebooks load as Python would load them, and no script runs past its own guard. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { smilecheck } from './support/cli.js';
import {
  expectHestonPrices,
  IMPORT,
  PRICER,
  project,
  refusalOf,
  SIGNATURE,
  using,
} from './support/python.js';

const importing = (line) => `${line}\ndef price(${SIGNATURE}):\n    return heston(${SIGNATURE})\n`;

describe('a Python file', () => {
  it.each([
    [
      "that its package's __init__.py imports from",
      'desk/model.py:price',
      {
        'desk/__init__.py': 'from .model import price\nfrom .other import twice',
        'desk/other.py': 'from .model import price as twice',
        'desk/engine.py': IMPORT,
        'desk/model.py': importing('from .engine import heston'),
      },
    ],
    [
      'whose package needs a library that the file does not',
      'desk/model.py:price',
      { 'desk/__init__.py': 'import no_such_module', 'desk/model.py': PRICER },
    ],
    [
      "that is a package's __init__.py",
      'desk/__init__.py:price',
      { 'desk/__init__.py': importing('from .engine import heston'), 'desk/engine.py': IMPORT },
    ],
    [
      'outside a src/ layout',
      'scripts/model.py:price',
      {
        'pyproject.toml': '',
        'src/desk/__init__.py': IMPORT,
        'scripts/model.py': importing('from desk import heston'),
      },
    ],
    [
      'inside a src/ layout with no __init__.py',
      'src/desk/rates/model.py:price',
      {
        'pyproject.toml': '',
        'src/desk/engine.py': IMPORT,
        'src/desk/rates/model.py': importing('from desk.engine import heston'),
      },
    ],
    [
      'with relative imports and no __init__.py',
      'my-desk/test/model.py:price',
      {
        'my-desk/engine.py': IMPORT,
        'my-desk/test/near.py': 'from ..engine import heston',
        'my-desk/test/model.py': importing('from .near import heston'),
      },
    ],
    [
      'that imports a sibling named token.py',
      'model.py:price',
      { 'token.py': IMPORT, 'model.py': importing('from token import heston') },
    ],
    [
      'beside a token.py that it does not import',
      'model.py:price',
      { 'token.py': 'raise RuntimeError', 'model.py': importing(`${IMPORT}\nimport doctest`) },
    ],
    ['named after a module of Python', 'random.py:price', { 'random.py': PRICER }],
    [
      'with a byte-order mark and CRLF',
      'model.py:price',
      { 'model.py': `\uFEFF${PRICER.replaceAll('\n', '\r\n')}` },
    ],
    [
      'that is async',
      'model.py:price',
      {
        'model.py': `import asyncio\n${PRICER.replace('def', 'async def').replace('return', 'await asyncio.sleep(0); return')}`,
      },
    ],
    ...['@functools.wraps(f)', ''].map((wraps) => [
      `under a decorator that takes only *args ${wraps}`,
      'model.py:price',
      {
        'model.py': `import functools\ndef logged(f):\n    ${wraps}\n    def wrapper(*args): return f(*args)\n    return wrapper\n${PRICER.replace('def', '@logged\ndef')}`,
      },
    ]),
    [
      'that spawns processes, beside a token.py',
      'model.py:price',
      {
        'token.py': 'KEY = 1',
        'model.py': `${IMPORT}
import functools, multiprocessing
def work(inputs): return heston(*inputs)
@functools.lru_cache
def pool(): return multiprocessing.get_context("spawn").Pool(1)
def price(${SIGNATURE}): return pool().apply(work, [(${SIGNATURE})])
`,
      },
    ],
  ])('is loaded: one %s', (_, source, files) =>
    using(project(source, files).spec, expectHestonPrices),
  );

  it('may print, plot, ask and exit', () => {
    const script = `import os
import matplotlib.pyplot as plt
${IMPORT}
print('{"id": 1, "results": []}'); os.write(1, b"from C")
figure, axes = plt.subplots(); axes.plot([1]); plt.show()
spot = float(input("Spot? "))
def helper(u): return u
def price(${SIGNATURE}):
    print("pricing")
    return heston(${SIGNATURE})
raise SystemExit(0)
`;
    return using(
      project('script.py', { 'script.py': script }).spec,
      (pricer, { notes, versions }) => {
        expectHestonPrices(pricer);
        expect(notes.join()).toMatch(/script.py, line 6, calls input\(\).*only definitions/);
        expect(versions.python).toMatch(/^3\.\d+\.\d+/);
      },
    );
  });

  it('is told its own error, though a plotting library is missing too', async () => {
    const script = `import sys; sys.path[:] = [it for it in sys.path if "-packages" not in it]
import seaborn\nopen("absent.xlsx")\n${PRICER}`;
    await using(project('m.py', { 'm.py': script }).spec, (_, { notes }) =>
      expect(notes.join()).toMatch(/line 3, fails with FileNotFoundError/),
    );
  });

  it.each([
    [
      'import no_such_module',
      /cannot be imported: ModuleNotFoundError: No module named 'no_such_module' \(broken.py, line 1\)/,
    ],
    ['def price(:', /cannot be imported: SyntaxError: .*line 1/],
  ])("that fails to import gets exit 2 and Python's message: %s", (text, message) => {
    const { source } = project('broken.py', { 'broken.py': text }).spec;
    expect(smilecheck(['check', '--as', 'heston', '--subject', source])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

describe('a script that guards a file', () => {
  const TOP = 'import os, sys\nPATH = os.path.join(os.path.dirname(__file__), "kept.csv")\n';
  /** Its pricer is right only if the constants that follow the guard are worked out. */
  const REST = `
open(PATH, "w").write("lost")
def save():
    with open(PATH, "w") as file: file.write("lost")
    return 1
saved = save()
with open(PATH, "a") as file: file.write("lost")
import writer
def weights(count): return [0.0] * count
WEIGHTS = weights(4)
for i in range(4): WEIGHTS[i] = 0.25
${PRICER.replace('return', 'return sum(WEIGHTS) *')}
os.remove(PATH)
`;
  const guarded = (text, more) =>
    project('model.py:price', {
      'model.py': TOP + text,
      'writer.py': `${TOP}open(PATH, "w").write("lost")`,
      'kept.csv': 'kept',
      ...more,
    });

  it.each([
    'if input("overwrite? ") != "y": sys.exit()',
    'if os.path.exists(PATH): sys.exit(0)',
    'if os.path.exists(PATH): sys.exit("it exists")',
    'if sys.stdin.readline().strip() == "n": sys.exit()',
    'try:\n    input("overwrite? ")\nexcept EOFError:\n    pass',
    'while True:\n    try: input("overwrite? "); break\n    except: open(PATH, "w")',
    'import argparse\nparser = argparse.ArgumentParser(); parser.add_argument("force"); parser.parse_args()',
    'import guard',
    'def main():\n    import guard\n    open(PATH, "w")\nmain()',
    'import atexit\nsys.exit()\n@atexit.register\ndef last(): open(PATH, "w")',
  ])('leaves it alone after %j', async (guard) => {
    const { folder, spec } = guarded(guard + REST, { 'guard.py': 'raise SystemExit' });
    await using(spec, expectHestonPrices);
    expect(readFileSync(join(folder, 'kept.csv'), 'utf8')).toBe('kept');
    expect(readdirSync(folder)).not.toContain('__pycache__');
  });

  it('leaves it alone from a file outside the project, and through a handle', async () => {
    const write = (text) => `open(${JSON.stringify(join(folder, 'kept.csv'))}, "r+")${text}`;
    const { folder, spec } = guarded('', { 'pyproject.toml': '' });
    const far = project('far.py', { 'far.py': write('.write("lost")') }).folder;
    writeFileSync(
      join(folder, 'model.py'),
      `import sys\nlog = ${write('')}\nsys.exit()\nlog.writelines(["lost"]); log.flush()
sys.path.append(${JSON.stringify(far)})\nimport far\n${PRICER.replace('return', 'return log and')}`,
    );
    await using(spec, expectHestonPrices);
    expect(readFileSync(join(folder, 'kept.csv'), 'utf8')).toBe('kept');
  });

  it("leaves it alone if the guard is an error in its package's __init__.py", async () => {
    const { folder, spec } = guarded(REST, { '__init__.py': 'raise FileExistsError' });
    await using(spec, expectHestonPrices);
    expect(readFileSync(join(folder, 'kept.csv'), 'utf8')).toBe('kept');
  });

  it('may still cache compiled code, as numba does', () => {
    const cached = `sys.exit()
def cached(function):
    os.makedirs(os.path.join(os.path.dirname(PATH), "__pycache__"))
    return function
`;
    return using(guarded(cached + PRICER.replace('def', '@cached\ndef')).spec, expectHestonPrices);
  });

  it('does not get a constant that was left half made', async () => {
    const fill = 'sys.exit()\nONE = [0]\nwith open(PATH, "w"): ONE[0] = 1\n';
    const { spec } = guarded(fill + PRICER.replace('return', 'return ONE[0] *'));
    expect(await refusalOf(spec)).toMatch(/NameError: name 'ONE' is not defined/);
  });

  it('does not get a constant that only writing the file would give', async () => {
    const { folder, spec } = guarded(`sys.exit()${REST.replace('sum(WEIGHTS)', 'saved')}`);
    expect(await refusalOf(spec)).toMatch(/NameError: name 'saved' is not defined/);
    expect(readFileSync(join(folder, 'kept.csv'), 'utf8')).toBe('kept');
  });
});

describe('a notebook', () => {
  const notebook = (cells, metadata = {}) =>
    JSON.stringify({
      cells: [
        { cell_type: 'markdown', source: ['# Heston, in 3 steps'] },
        ...cells.map((text) => ({ cell_type: 'code', source: text.split(/^/m) })),
      ],
      metadata,
      nbformat: 4,
    });

  it('has its imports, definitions and constants loaded, and nothing else', async () => {
    const cells = [
      '%matplotlib inline\n!touch marker \\\n  other\nfiles = !ls\nimport math, os, time, no_such_module',
      `%%time\n${IMPORT}\nimport math, os, time\nheston?`,
      '%%bash\ntouch marker',
      'HALF = (5\n% 4) / 2\ndef double(x): return 2 * x\nONE = double(HALF)',
      'def price(x): return 0',
      `def price(S, K, T, r, q, params):\n    v0, kappa, theta, sigma, rho = params\n    return ONE * heston(${SIGNATURE})`,
      'this is no Python',
      'open(os.path.dirname(__file__) + "/marker", "w")\nwaited = time.sleep(1000)\nspot = input()\nprice = price(1)\nawait other',
    ];
    const { folder, spec } = project('Heston model.ipynb', {
      'Heston model.ipynb': notebook(cells),
    });
    await using(spec, (pricer, { notes }) => {
      expectHestonPrices(pricer);
      expect(notes.join('\n')).toMatch(/code cell 7 is skipped.*no_such_module/s);
    });
    expect(existsSync(join(folder, 'marker'))).toBe(false);
  });

  it.each([
    [
      'import decimal\nn = int("7")\ndecimal.getcontext().prec = n',
      'decimal.getcontext().prec / 7',
    ],
    ['import os\nos.environ.update(A="1")', 'int(os.environ["A"])'],
    ['ONE = 0\ndef start():\n    global ONE\n    ONE = 1\nstart()', 'ONE'],
    ['def njit(cache=False): return 0 if cache else 1\nONE = njit(cache=True)', 'ONE'],
    ['ONE = [0]\ndef fill(): ONE[0] = 1\nfill()', 'ONE[0]'],
  ])('keeps the state that its function was written for: %j', (cell, one) => {
    const cells = [cell, PRICER.replace('return', `return ${one} *`), 'price = 2 * 3'];
    return using(project('n.ipynb:price', { 'n.ipynb': notebook(cells) }).spec, expectHestonPrices);
  });

  it.each([
    [/is not a Jupyter notebook/, 'print(1)'],
    [/is a notebook in R/, notebook([], { kernelspec: { language: 'R' } })],
    [
      /ZeroDivisionError.* \(n.ipynb, code cell 2, line 2\)/,
      notebook(['', `def price(${SIGNATURE}):\n    1 / 0`]),
    ],
    [/No module named 'absent'/, notebook([importing('from absent import heston')])],
  ])('is refused with the cause: %s', async (message, text) =>
    expect(await refusalOf(project('n.ipynb:price', { 'n.ipynb': text }).spec)).toMatch(message),
  );
});
