// Rewrites the kernels' WebAssembly as plain JavaScript that gives the same bits. Binaryen's own
// wasm2js has no SIMD. Only the instructions that assembly/ needs are known: any other stops the build.
import binaryen from 'assemblyscript/binaryen';

const PAGE_BYTES = 65536;

const infix = (operator) => (a, b) => `(${a} ${operator} ${b})`;
const wrapping = (operator) => (a, b) => `((${a} ${operator} ${b}) | 0)`;
const unsigned = (operator) => (a, b) => `(${a} >>> 0 ${operator} ${b} >>> 0 ? 1 : 0)`;
const comparing = (operator) => (a, b) => `(${a} ${operator} ${b} ? 1 : 0)`;

/** Those of f64 also serve f64x2, lane by lane. Each takes as many operands as it names. */
const PURE = {
  'i32.add': wrapping('+'),
  'i32.sub': wrapping('-'),
  'i32.mul': (a, b) => `Math.imul(${a}, ${b})`,
  'i32.and': infix('&'),
  'i32.shl': infix('<<'),
  'i32.shr_s': infix('>>'),
  'i32.shr_u': wrapping('>>>'),
  'i32.lt_s': comparing('<'),
  'i32.gt_s': comparing('>'),
  'i32.lt_u': unsigned('<'),
  'i32.gt_u': unsigned('>'),
  'i32.ge_u': unsigned('>='),
  'f64.eq': comparing('==='),
  'f64.add': infix('+'),
  'f64.sub': infix('-'),
  'f64.mul': infix('*'),
  'f64.div': infix('/'),
  'f64.neg': (a) => `(-${a})`,
  'f64.abs': (a) => `Math.abs(${a})`,
  'f64.sqrt': (a) => `Math.sqrt(${a})`,
  'f64.pmin': (a, b) => `Math.min(${a}, ${b})`,
  'f64.pmax': (a, b) => `Math.max(${a}, ${b})`,
  'f64.nearest': (a) => `nearest(${a})`,
  'memory.size': () => `(memory.buffer.byteLength / ${PAGE_BYTES})`,
};

const RUNTIME = `
  const memory = { buffer: new ArrayBuffer(0) };
  let bytes = new Uint8Array(memory.buffer), i32, f64;
  function grow(pages) {
    const old = bytes;
    memory.buffer = new ArrayBuffer(old.length + pages * ${PAGE_BYTES});
    bytes = new Uint8Array(memory.buffer);
    i32 = new Int32Array(memory.buffer);
    f64 = new Float64Array(memory.buffer);
    bytes.set(old);
    return old.length / ${PAGE_BYTES};
  }
  const double = new Float64Array(1), words = new Int32Array(double.buffer);
  function shiftLeft(x, beyondWord) {
    double[0] = x;
    words[1] = words[0] << beyondWord;
    words[0] = 0;
    return double[0];
  }
  const nearest = (x) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));`;

/** Functions and locals are both numbered from $0, so all but locals get a prefix. */
const nameOf = (symbol) => `_${symbol.replace(/\W/g, '_')}`;
const literal = (number) => `(${Object.is(number, -0) ? '-0' : number})`;

/** A value is a list of expressions: one, or the two lanes of a vector. */
function translateFunction(text, signatures) {
  const [, name] = /^(\S+)/.exec(text);
  if (/\((param \S+|result) v128/.test(text.split('\n')[0])) {
    throw new Error(`${name} takes or gives a pair, so it must be called with inline.always`);
  }
  const locals = new Map(
    Array.from(text.matchAll(/\((?:param|local) (\S+) (\w+)\)/g), ([, local, type]) => [
      local,
      type === 'v128' ? [`${local}a`, `${local}b`] : [local],
    ]),
  );
  const [lines, stack] = [[], []];
  let temporaries = 0;
  const hold = (expression) => {
    if (/^(t\d+|\(-?\d+\))$/.test(expression)) return expression;
    lines.push(`const t${++temporaries} = ${expression};`);
    return `t${temporaries}`;
  };
  const take = (count) => stack.splice(stack.length - count);
  const scalars = (count) => take(count).flat();
  const push = (...lanes) => stack.push(lanes);
  // What waits on the stack is evaluated first, since a statement may change what it reads.
  const state = (statement) => {
    stack.forEach((value, i) => (stack[i] = value.map(hold)));
    lines.push(statement);
  };
  const assign = (places, value) => {
    const ready = value.length > 1 ? value.map(hold) : value;
    state(places.map((place, i) => `${place} = ${ready[i]};`).join(' '));
  };
  const cells = (type, address, [offset = 'offset=0', ...rest]) => {
    if (rest.length > 0 || !offset.startsWith('offset=')) throw new Error('unaligned access');
    const at = `(${address} + ${offset.slice('offset='.length)}) >>> ${type === 'i32' ? 2 : 3}`;
    if (type !== 'v128') return [`${type}[${at}]`];
    const index = hold(at);
    return [`f64[${index}]`, `f64[${index} + 1]`];
  };

  const instructions = {
    'local.get': ([local]) => push(...locals.get(local)),
    'local.set': ([local]) => assign(locals.get(local), stack.pop()),
    'global.get': ([global]) => push(nameOf(global)),
    'global.set': ([global]) => assign([nameOf(global)], stack.pop()),
    load: (words, type) => push(...cells(type, scalars(1)[0], words)),
    store(words, type) {
      const [[address], value] = take(2);
      assign(cells(type, address, words), value);
    },
    const: ([number]) => push(literal(Number(number))),
    'v128.const': ([, ...words]) =>
      push(...Array.from(new Float64Array(Uint32Array.from(words).buffer), literal)),
    'f64x2.splat': () => push(...Array(2).fill(hold(scalars(1)[0]))),
    'v128.load64_splat': (words) =>
      push(...Array(2).fill(hold(cells('f64', scalars(1)[0], words)[0]))),
    'i64x2.shl'() {
      const [pair, [count]] = take(2);
      if (!/^\((3[2-9]|[45]\d|6[0-3])\)$/.test(count)) throw new Error('a shift within a word');
      push(...pair.map((lane) => `shiftLeft(${lane}, ${count} - 32)`));
    },
    'f64x2.extract_lane': ([lane]) => push(stack.pop()[lane]),
    'f64x2.replace_lane'([lane]) {
      const [pair, [value]] = take(2);
      push(...pair.with(lane, value));
    },
    'i8x16.shuffle'(indices) {
      const lanes = scalars(2);
      if (indices.some((index, i) => index % 8 !== i % 8)) throw new Error('a shuffle of bytes');
      push(lanes[indices[0] / 8], lanes[indices[8] / 8]);
    },
    select() {
      const [first, second, [condition]] = take(3);
      push(...first.map((lane, i) => `(${condition} ? ${lane} : ${second[i]})`));
    },
    if: () => state(`if (${scalars(1)}) {`),
    else: () => state('} else {'),
    // A loop runs again only by a branch to its label, so its end leaves it.
    loop: ([label]) => state(`${nameOf(label)}: for (;;) {`),
    br: ([label]) => state(`continue ${nameOf(label)};`),
    end: () => state(blocks.pop() === 'loop' ? 'break; }' : '}'),
    return: () => state(`return ${scalars(signatures.get(name).results)};`),
    unreachable: () => state("throw new RangeError('the grid is too large');"),
    call([callee]) {
      const { params, results } = signatures.get(callee);
      call(`${nameOf(callee)}(${scalars(params.length)})`, results);
    },
    'memory.grow': () => call(`grow(${scalars(1)})`, 1),
    'memory.fill'() {
      const [start, value, length] = scalars(3).map(hold);
      state(`bytes.fill(${value}, ${start} >>> 0, (${start} >>> 0) + ${length});`);
    },
    'memory.copy'() {
      const [to, from, length] = scalars(3).map(hold);
      state(`bytes.copyWithin(${to} >>> 0, ${from} >>> 0, (${from} >>> 0) + ${length});`);
    },
  };
  function call(expression, results) {
    const result = `t${++temporaries}`;
    state(results > 0 ? `const ${result} = ${expression};` : `${expression};`);
    if (results > 0) push(result);
  }

  const blocks = [];
  for (const [line] of text.matchAll(/(?<=^ +)[a-z].*/gm)) {
    const [operation, ...words] = line.split(' ');
    const [type, verb] = operation.split('.');
    const pure = PURE[operation.replace('f64x2', 'f64')];
    const instruction = instructions[operation] ?? instructions[verb];
    if (operation === 'if' || operation === 'loop') blocks.push(operation);
    if (pure) {
      const operands = take(pure.length);
      const lanes = type === 'f64x2' ? [0, 1] : [0];
      push(...lanes.map((lane) => pure(...operands.map((value) => value[lane]))));
    } else if (instruction) instruction(words, type);
    else throw new Error(`${name} uses "${line}", which scripts/wasm-to-script.js must be taught`);
  }
  if (stack.length > 0) instructions.return();

  const { params } = signatures.get(name);
  const own = [...locals].flatMap(([local, lanes]) => (params.includes(local) ? [] : lanes));
  const declared = own.map((lane) => `let ${lane} = 0;`).join(' ');
  return `function ${nameOf(name)}(${params}) { ${declared}\n${lines.join('\n')}\n}`;
}

/** The source of a function that returns what an instance of the module exports. */
export function wasmToScript(binary) {
  const module = binaryen.readBinary(binary);
  module.setFeatures(binaryen.Features.All);
  // After these, no block or branch carries a value.
  module.runPasses(['flatten', 'simplify-locals-nonesting', 'vacuum', 'reorder-locals']);
  const [head, ...functions] = module.emitStackIR().split(/^ \(func /m);
  const all = (pattern, write) => Array.from(head.matchAll(pattern), (m) => write(...m.slice(1)));
  if (head.includes('(data')) throw new Error('the kernels have data segments');

  const signatures = new Map(
    functions.map((text) => {
      const [line] = text.split('\n');
      const params = Array.from(line.matchAll(/\(param (\S+)/g), ([, param]) => param);
      return [line.split(' ')[0], { params, results: Number(line.includes('(result')) }];
    }),
  );
  return [
    `function () {${RUNTIME}`,
    ...all(/\(global (\S+) .*i32.const (\d+)/g, (name, value) => `let ${nameOf(name)} = ${value};`),
    ...functions.map((text) => translateFunction(text, signatures)),
    ...all(/\(memory \S+ (\d+)\)/g, (pages) => `grow(${pages});`),
    ...all(/\(start (\S+)\)/g, (name) => `${nameOf(name)}();`),
    `return { memory, ${all(/\(export (\S+) \(func (\S+?)\)/g, (key, name) => `${key}: ${nameOf(name)}`)} };`,
    '}',
  ].join('\n');
}
