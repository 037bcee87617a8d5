// An ESLint rule. Unlike the published ones it counts imports of types, which tie files as tightly.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

function importsIn(file, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => {
      return { target: resolve(dirname(file), fileName.replace(/\.js$/, '.ts')), pos };
    });
}

const targetsByFile = new Map();

function targetsOf(file) {
  if (!targetsByFile.has(file)) {
    const imports = existsSync(file) ? importsIn(file, readFileSync(file, 'utf8')) : [];
    targetsByFile.set(
      file,
      imports.map(({ target }) => target),
    );
  }
  return targetsByFile.get(file);
}

function pathBetween(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of targetsOf(from)) {
    const path = pathBetween(next, to, seen);
    if (path) return [from, ...path];
  }
  return undefined;
}

export const noImportCircles = {
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      const seen = new Set();
      for (const { target, pos } of importsIn(filename, sourceCode.text)) {
        const path = pathBetween(target, filename, seen);
        if (!path) continue;
        const circle = path.map((file) => relative(cwd, file)).join(' -> ');
        context.report({
          loc: sourceCode.getLocFromIndex(pos),
          message: `Import circle: ${circle}`,
        });
      }
    },
  }),
};
