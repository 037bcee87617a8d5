/** Wraps what the suites found in the facts a reader needs: versions, machine, methods, papers. */
import { availableParallelism, cpus } from 'node:os';
import { __version as fastCheckVersion } from 'fast-check';
import { papers } from '../../approximations/index.js';
import { builtInCatalog, type Catalog } from '../catalog.js';
import { packageVersion } from '../../package-info.js';
import { RESULTS_VERSION, type MethodSummary, type Results, type Sections } from './results.js';

export type RunFacts = Pick<Results, 'seed' | 'command' | 'seconds' | 'shard'>;

function summariseMethods({ methods, calibrators }: Catalog): MethodSummary[] {
  const builtIn = new Set([...builtInCatalog.methods, ...builtInCatalog.calibrators]);
  return [...methods, ...calibrators].map((method) => {
    const { id, kind, model, title, paper } = method;
    const tex = method.kind === 'approximation' ? method.tex?.slice() : undefined;
    return { id, kind, model, title, paper, tex, builtIn: builtIn.has(method) };
  });
}

function markConfigClaims(catalog: Catalog, claims: Sections['claims'] = []): Results['claims'] {
  const declared = new Set(catalog.claims.map(({ id }) => id));
  for (const { id } of builtInCatalog.claims) declared.delete(id);
  return claims.map((claim) => (declared.has(claim.id) ? { ...claim, fromConfig: true } : claim));
}

export function assembleResults(catalog: Catalog, facts: RunFacts, sections: Sections): Results {
  return {
    formatVersion: RESULTS_VERSION,
    ...facts,
    createdAt: new Date().toISOString(),
    versions: {
      smilecheck: packageVersion,
      node: process.versions.node,
      'fast-check': fastCheckVersion,
    },
    machine: {
      platform: process.platform,
      arch: process.arch,
      cpu: cpus()[0]?.model.trim() ?? 'unknown',
      cores: availableParallelism(),
    },
    methods: summariseMethods(catalog),
    papers,
    ...sections,
    claims: markConfigClaims(catalog, sections.claims),
  };
}
