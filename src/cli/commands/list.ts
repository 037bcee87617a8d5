import { Argument, type Command } from 'commander';
import type { Regime } from '../../properties/regime.js';
import type { Catalog } from '../../suites/catalog.js';
import { examples } from '../flags.js';
import { configOption } from '../suite-flags.js';

type Row = Readonly<Record<string, string | number>>;

interface ListFlags {
  readonly config?: string;
  readonly json?: boolean;
}

function rangesText({ ranges, constraint }: Regime): string {
  const fields = Object.entries(ranges).map(([name, range]) =>
    typeof range === 'number' ? `${name} ${range}` : `${name} ${range.min} to ${range.max}`,
  );
  return [...fields, ...(constraint ? [constraint.text] : [])].join(', ');
}

const LISTS = {
  methods: ({ methods, calibrators, claims }: Catalog): Row[] =>
    [...methods, ...calibrators].map(({ id, kind, model, title }) => {
      return {
        id,
        kind,
        model,
        claims: claims.filter(({ method }) => method === id).length,
        title,
      };
    }),
  regimes: ({ regimes }: Catalog): Row[] =>
    regimes.map((regime) => {
      return {
        id: regime.id,
        model: regime.model,
        title: regime.title,
        ranges: rangesText(regime),
      };
    }),
  claims: ({ claims }: Catalog): Row[] =>
    claims.map(({ id, kind, expected, needs, statement }) => {
      return { id, kind, expected, subjects: needs ? 'yes' : 'no', statement };
    }),
};

type ListName = keyof typeof LISTS;

/** Where the JSON's name for a field would mean nothing to a reader. */
const HEADINGS: Readonly<Record<string, string>> = { subjects: 'for your code' };

function columns(rows: readonly Row[]): string {
  const names = Object.keys(rows[0] ?? {});
  const cells = [
    names.map((name) => (HEADINGS[name] ?? name).toUpperCase()),
    ...rows.map((row) => Object.values(row).map(String)),
  ];
  const widths = names.map((_, i) => Math.max(...cells.map((line) => line[i].length)));
  return cells
    .map(
      (line) =>
        `${line
          .map((cell, i) => cell.padEnd(widths[i]))
          .join('  ')
          .trimEnd()}\n`,
    )
    .join('');
}

async function list(what: ListName | undefined, flags: ListFlags): Promise<void> {
  const { loadCatalog } = await import('../../suites/config/load-catalog.js');
  const { withLateClaims } = await import('../../suites/check/offered-claims.js');
  const loaded = await loadCatalog(flags.config);
  const catalog = what === 'regimes' ? loaded : { ...loaded, ...withLateClaims(loaded) };
  const names = what ? [what] : (Object.keys(LISTS) as ListName[]);
  const lists = names.map((name) => [name, LISTS[name](catalog)] as const);
  process.stdout.write(
    flags.json
      ? `${JSON.stringify(Object.fromEntries(lists), null, 2)}\n`
      : lists.map(([name, rows]) => `${what ? '' : `${name}:\n`}${columns(rows)}`).join('\n'),
  );
}

export function addListCommand(program: Command): void {
  program
    .command('list')
    .description("List the methods, regimes and claims, your config's included.")
    .addArgument(new Argument('[what]', 'only one list').choices(Object.keys(LISTS)))
    .option('--json', 'print JSON')
    .addOption(configOption())
    .addHelpText('after', examples('list methods', 'list claims --json'))
    .action(list);
}
