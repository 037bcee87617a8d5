import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { divertOutput } from '../../subjects/divert-output.js';
import { importDefault } from '../../subjects/user-module.js';
import { builtInCatalog, type Catalog } from '../catalog.js';
import { DEFAULT_CONFIG_FILES } from '../defaults.js';

export interface CatalogOptions {
  /** Seconds allowed to one call of a function from the config. Default: no limit, and no cost. */
  readonly timeLimit?: number;
}

/** Without a path, a `smilecheck.config.ts` in the working folder is read if there is one. */
export async function loadCatalog(path?: string, options: CatalogOptions = {}): Promise<Catalog> {
  const configPath = path ?? DEFAULT_CONFIG_FILES.find((file) => existsSync(file));
  if (configPath === undefined) return builtInCatalog;
  const { extendCatalog } = await import('./extend-catalog.js');
  const restore = divertOutput();
  const { exitCode } = process;
  const config = await importDefault('config', configPath).finally(restore);
  // A script that the config imports may set its own, which is no verdict.
  process.exitCode = exitCode;
  const where = `config ${configPath}`;
  return {
    ...extendCatalog(builtInCatalog, config, where, options.timeLimit, dirname(configPath)),
    configPath,
  };
}
