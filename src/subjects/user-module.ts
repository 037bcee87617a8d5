/** Loads a user's JavaScript or TypeScript file, with no build step of theirs. */
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { invalid, messageOf } from '../core/errors.js';
import { packageFile } from '../package-info.js';

/** The default export. `field` names the file's role in errors, as in `--subject`. */
export async function importDefault(field: string, path: string): Promise<unknown> {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw invalid(field, path, 'must be a file that exists');
  }
  const { createJiti } = await import('jiti');
  // The user's imports of this package get the running copy, installed beside them or not.
  const alias = {
    'smilecheck/config': packageFile('dist/config.js'),
    smilecheck: packageFile('dist/index.js'),
  };
  try {
    return await createJiti(import.meta.url, { alias }).import(resolve(path), { default: true });
  } catch (error) {
    const cause = messageOf(error).replace(/\nRequire stack:.*/s, '');
    throw invalid(field, path, `cannot be loaded (${cause.trim()})`);
  }
}
