/** C++, compiled with the host in assets/cpp. */
import type { Language } from '../hosts/language.js';
import { translatorFor } from '../hosts/thin-host.js';
import { splitSource } from '../subject-spec.js';
import { buildHost } from './build.js';
import { includeOf } from './glue.js';
import { cppSyntax } from './syntax.js';
import { requestFor } from './wire.js';

export const cpp: Language = {
  hostFor({ source }) {
    const { file, name } = splitSource(source);
    const { program, functions, constants, hasMain, notes, compiler } = buildHost(file, name);
    const include = hasMain
      ? ['#define main own_main', includeOf(file), '#undef main']
      : [includeOf(file)];
    const syntax = cppSyntax(constants, include);
    return {
      launch: { host: [program] },
      describe: () => ({
        functions: functions.map((it) => ({ ...it, syntax })),
        names: [...Object.keys(constants), 'M_PI', 'INFINITY'],
        notes,
        versions: { 'C++': compiler },
      }),
    };
  },
  translate: translatorFor(requestFor),
};
