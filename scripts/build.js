// Compiles src/ into dist/. With --quick it skips type checks and declarations.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import buildKernels, { KERNEL_MODULE } from './build-kernels.js';

await buildKernels();

const sources = readdirSync('src', { recursive: true })
  .filter((file) => /\.c?ts$/.test(file) && !/\.(test|d)\.ts$/.test(file))
  .map((file) => `src/${file.replaceAll('\\', '/')}`);

// One output file per source: bundling turns module constants into variables, which slows kernels.
if (process.argv.includes('--quick')) {
  const options = { outdir: 'dist', outbase: 'src', target: 'es2023' };
  const ending = (extension) => sources.filter((file) => file.endsWith(extension));
  await build({ ...options, entryPoints: ending('.ts') });
  await build({ ...options, entryPoints: ending('.cts'), outExtension: { '.js': '.cjs' } });
} else {
  rmSync('dist', { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc], { stdio: 'inherit' });
}
copyFileSync(KERNEL_MODULE, KERNEL_MODULE.replace('src/', 'dist/'));
chmodSync('dist/cli/main.js', 0o755);

// The scripts that reports inline.
await build({
  entryPoints: sources.filter((file) => /^src\/reports\/browser\/[^/]+\.entry\.ts$/.test(file)),
  outdir: 'dist/page-scripts',
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2022',
});
