/** Starts a Python file under the host, picks its function and settles how to call it. */
import type { Method } from '../../core/method.js';
import { packageFile } from '../../package-info.js';
import type { Declaration } from '../declaration.js';
import { Unusable } from '../probe/unusable.js';
import type { Exchange } from '../process/line.js';
import { splitSource, type SubjectSpec } from '../subject-spec.js';
import { bind } from './bind.js';
import { bindFit } from './bind-fit.js';
import { bindOptions } from './bind-options.js';
import { bindingNotes, boundCall, scalarOf } from './call-values.js';
import { splitArgs } from './given-args.js';
import type { Plan } from './plan.js';
import { settleOptions } from './settle-options.js';
import { requireComplete } from './require-complete.js';
import type { Argument, Description, Signature } from './signature.js';
import { SEED } from './vocabulary.js';

export interface Connection {
  readonly plan: Plan;
  readonly declaration: Declaration;
}

export function pythonLaunch({ source, python }: SubjectSpec): string[] {
  const { file, name } = splitSource(source);
  const interpreter = python ?? (process.platform === 'win32' ? 'python' : 'python3');
  return [
    interpreter,
    packageFile('assets/python/smilecheck_host.py'),
    file,
    ...(name ? [name] : []),
  ];
}

/** `(params, option)` or `(quotes, held)`, unless an annotation asks for a class of its own. */
function hasOwnForm({ arguments: all, owner }: Signature, { target }: Declaration): boolean {
  const own = target.role === 'calibrator' ? ['quotes', 'held'] : ['params', 'option'];
  const isDict = (index: number): boolean =>
    all[index]?.name.replace(/^_/, '') === own[index] && !all[index].record?.name;
  return !owner && isDict(0) && isDict(1);
}

/** Any further arguments are settings, which only `--arg` gives. */
function ownForm(
  signature: Signature,
  stated: Declaration,
  args: Map<string, string>,
  names: readonly string[],
): Connection {
  const settings = { ...signature, arguments: signature.arguments.slice(2) };
  const binding = bind(settings, { needed: [], optional: [SEED], variables: [] }, args, names);
  requireComplete(binding, []);
  const [first, second] = signature.arguments.map(({ name }, index): Argument => {
    return {
      name,
      isRequired: true,
      isPositional: true,
      default: { text: 'a dict', maker: `args[${index}]` },
    };
  });
  const whole = {
    ...binding.signature,
    arguments: [first, second, ...binding.signature.arguments],
  };
  const call = boundCall({ ...binding, signature: whole }, scalarOf);
  const text = call.text.replaceAll('=a dict', '');
  return {
    plan: { call: call.maker, form: 'own' },
    declaration: { ...stated, notes: bindingNotes(binding, { ...call, text }) },
  };
}

/** Binds by names at once, which may throw, and returns the step that tries the code. */
type Binder = (signature: Signature) => () => Connection;

/** Of a file's functions, the only one whose arguments suit. */
function onlySuitable({ functions }: Description, binder: Binder, file: string): () => Connection {
  if (functions.length === 1) return binder(functions[0]);
  const suitable = functions.flatMap((signature) => {
    try {
      return { name: signature.name, connect: binder(signature) };
    } catch (error) {
      if (error instanceof Unusable) return [];
      throw error;
    }
  });
  if (suitable.length === 1) return suitable[0].connect;
  const names = (suitable.length > 0 ? suitable : functions).map(({ name }) => name);
  throw new Unusable(`name the function, as in ${file}:${names[0]}; it may be ${names.join(', ')}`);
}

export function connectPython(
  exchange: Exchange,
  spec: SubjectSpec,
  stated: Declaration,
  methods: readonly Method[],
): Connection {
  const args = splitArgs(spec.args ?? []);
  const { results, error } = exchange({}, { field: 'results', input: {} });
  if (error) throw new Unusable(String(error));
  const description = results as Description;
  const { names } = description;
  const binder: Binder = (signature) => {
    const isOwn = hasOwnForm(signature, stated);
    if (isOwn || stated.target.role === 'calibrator') {
      const connection = (isOwn ? ownForm : bindFit)(signature, stated, args, names);
      return () => connection;
    }
    const binding = bindOptions(signature, stated, args, names);
    return () => settleOptions(exchange, binding, stated, methods);
  };
  const { plan, declaration } = onlySuitable(description, binder, splitSource(spec.source).file)();
  return {
    plan,
    declaration: { ...declaration, notes: [...description.notes, ...declaration.notes] },
  };
}
