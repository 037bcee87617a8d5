/** What a user says that their code is: the word after `--as`. */
import { invalid } from '../core/errors.js';
import type { MethodInfo } from '../core/method.js';
import { bachelier, black, type VolType } from '../core/quoting.js';
import { getModel, models, type ModelName } from '../models/index.js';

interface TargetOf<Role> {
  readonly id: string;
  readonly role: Role;
  /** The vol that it is quoted in; for a solver, the vol that it finds. */
  readonly volType: VolType;
}

export interface ModelTarget extends TargetOf<'formula' | 'pricer' | 'calibrator'> {
  readonly model: ModelName;
}

export interface SolverTarget extends TargetOf<'solver'> {
  readonly model?: undefined;
}

export type Target = ModelTarget | SolverTarget;

export function modelTarget(id: string, role: ModelTarget['role'], model: ModelName): ModelTarget {
  return { id, role, model, volType: getModel(model).quoting.volType };
}

/** Methods come first: a config written before models were targets may use any id. */
function targetsOf(methods: readonly MethodInfo[]): Target[] {
  const fitted = models.filter(({ parameters }) => Object.values(parameters).some((p) => p.search));
  return [
    ...methods.map(({ id, model }) => modelTarget(id, 'formula', model)),
    ...models.map(({ id }) => modelTarget(id, 'pricer', id)),
    ...Object.entries({ black, bachelier }).map(([id, { volType }]): Target => ({
      id,
      role: 'solver',
      volType,
    })),
    ...fitted.map(({ id }) => modelTarget(`${id}-calibrator`, 'calibrator', id)),
  ];
}

export function findTarget(methods: readonly MethodInfo[], as: string, field = '--as'): Target {
  const targets = targetsOf(methods);
  const target = targets.find(({ id }) => id === as);
  if (target) return target;
  const idsOf = (wanted: Target['role']): string =>
    targets.flatMap(({ id, role }) => (role === wanted ? id : [])).join(', ');
  const rule = `must be a model (${idsOf('pricer')}), a kind of implied vol (${idsOf('solver')}), a calibrator (${idsOf('calibrator')}) or a method (${idsOf('formula')})`;
  throw invalid(field, as, rule);
}
