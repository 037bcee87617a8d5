/** Runs a user's code to find out which formula it is. */
import { InputError } from '../core/errors.js';
import { SubjectFault } from '../core/subject-fault.js';
import type { ModelName } from '../models/index.js';
import { identify, type Identification } from '../properties/conformance/identify.js';
import type { SubjectSpec } from '../subjects/subject-spec.js';
import { approximationOn, startAs, type SubjectOptions } from '../subjects/subject.js';
import { modelTarget } from '../subjects/target.js';
import { builtInCatalog } from './catalog.js';

export async function runIdentify(
  model: ModelName,
  spec: SubjectSpec,
  options: SubjectOptions & { readonly seed: number },
): Promise<Identification> {
  const { methods, claims } = builtInCatalog;
  const subject = startAs(spec, {
    ...options,
    methods,
    target: modelTarget(model, 'formula', model),
  });
  try {
    return identify(approximationOn(subject.openLine()), claims, options.seed);
  } catch (error) {
    // There is no claim for a hang or a crash to fail.
    throw error instanceof SubjectFault ? new InputError(error.message) : error;
  } finally {
    await subject.close();
  }
}
