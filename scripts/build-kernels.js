// Compiles assembly/ to WebAssembly and to JavaScript, in one module that any runtime can import.
import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const SOURCES = join(ROOT, 'assembly');

/** Beside its committed declaration, so that tsc and ESLint need no build. Git ignores it. */
export const KERNEL_MODULE = 'src/reference/kernels/binary.js';

const FLAGS = [
  ...['--optimizeLevel', '3', '--shrinkLevel', '0', '--enable', 'simd'],
  ...['--runtime', 'stub', '--use', 'abort='],
  // 32 MB, of which only what is touched is resident. Growing detaches a buffer, and once any
  // buffer has been detached V8 slows every typed array in the thread.
  ...['--initialMemory', '512'],
];

function fingerprint() {
  const { version } = createRequire(import.meta.url)('assemblyscript/package.json');
  const hash = createHash('sha256').update(version);
  const sources = readdirSync(SOURCES).map((name) => join(SOURCES, name));
  const scripts = ['build-kernels.js', 'wasm-to-script.js'].map((name) =>
    join(ROOT, 'scripts', name),
  );
  for (const file of [...scripts, ...sources.sort()]) {
    hash.update(readFileSync(file));
  }
  return hash.digest('hex');
}

async function compile() {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main(
    ['index.ts', '--baseDir', SOURCES, '--outFile', 'kernels.wasm', ...FLAGS],
    { writeFile: (_name, contents) => void (binary = contents) },
  );
  if (error) throw new Error(`assembly/ does not compile:\n${stderr.toString()}`, { cause: error });
  return binary;
}

/** Does nothing while the module is that of the present sources: the compiler takes seconds. */
export default async function buildKernels() {
  const target = join(ROOT, KERNEL_MODULE);
  const header = `// Built from assembly/ by scripts/build-kernels.js; sha256 ${fingerprint()}\n`;
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(header)) return;
  const binary = await compile();
  const { wasmToScript } = await import('./wasm-to-script.js');
  const exported = [
    `export const KERNELS_BASE64 = '${Buffer.from(binary).toString('base64')}';`,
    `export const scriptKernels = ${wasmToScript(binary)};`,
  ];
  const draft = `${target}.${process.pid}`;
  writeFileSync(draft, `${header}${exported.join('\n')}\n`);
  renameSync(draft, target);
}
