/** Sorting by column and filtering by text, for every data table. */

function sortKey(row: HTMLTableRowElement, column: number): number | string {
  const cell = row.cells[column];
  return cell.dataset.sort === undefined
    ? (cell.textContent ?? '').trim()
    : Number(cell.dataset.sort);
}

/** Cells with no number go last in both directions. */
function compareKeys(a: number | string, b: number | string, direction: number): number {
  if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1;
  if (typeof a === 'number') return direction * (a - Number(b));
  return direction * a.localeCompare(String(b), 'en', { numeric: true });
}

function makeSortable(table: HTMLTableElement): void {
  const heads = [...table.querySelectorAll('th')];
  heads.forEach((head, column) => {
    const button = document.createElement('button');
    button.append(...head.childNodes);
    head.append(button);
    button.addEventListener('click', () => {
      const direction = head.ariaSort === 'ascending' ? -1 : 1;
      for (const other of heads) other.ariaSort = null;
      head.ariaSort = direction > 0 ? 'ascending' : 'descending';
      const [body] = table.tBodies;
      const rows = [...body.rows];
      body.append(
        ...rows.sort((a, b) => compareKeys(sortKey(a, column), sortKey(b, column), direction)),
      );
    });
  });
}

/** A row stays if it holds every word typed. */
function makeFilterable(table: HTMLTableElement, input: HTMLInputElement, count: Element): void {
  input.addEventListener('input', () => {
    const words = input.value.toLowerCase().split(/\s+/);
    const rows = [...table.tBodies[0].rows];
    for (const row of rows) {
      const text = [...row.cells]
        .map((cell) => cell.textContent)
        .join(' ')
        .toLowerCase();
      row.hidden = !words.every((word) => text.includes(word));
    }
    count.textContent = `${rows.filter((row) => !row.hidden).length} of ${rows.length} rows`;
  });
}

/** On a phone the style sheet stacks a row's cells, and each then needs its column's name. */
function labelCells(table: HTMLTableElement): void {
  const labels = [...table.querySelectorAll('th')].map((head) => head.textContent ?? '');
  for (const cell of table.querySelectorAll('td')) cell.dataset.label = labels[cell.cellIndex];
  table.classList.add('labelled');
}

export function enhanceTables(root: ParentNode): void {
  for (const table of root.querySelectorAll<HTMLTableElement>('.data table')) {
    labelCells(table);
    makeSortable(table);
    const input = table.closest('.data')?.querySelector('input');
    if (input?.nextElementSibling) makeFilterable(table, input, input.nextElementSibling);
  }
}
