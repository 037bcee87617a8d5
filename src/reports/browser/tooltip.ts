/** Values under the pointer, or under the arrow keys: a map cell's text, or a chart's point. */

/** In pixels. */
const REACH = 40;

const KEY_STEPS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

interface Tip {
  readonly x: number;
  readonly y: number;
  readonly text: string;
}

/** A plot's points, in the window's pixels. */
function tipsOf(plot: SVGRectElement): Tip[] {
  const toWindow = plot.getScreenCTM() ?? undefined;
  let series = '';
  return (plot.dataset.points ?? '').split('\n').flatMap((line) => {
    const [first, ...rest] = line.split(' ');
    if (first === '#') series = rest.join(' ');
    if (first === '#' || line === '') return [];
    const { x, y } = new DOMPoint(Number(first), Number(rest[0])).matrixTransform(toWindow);
    return { x, y, text: `${series}: ${rest.slice(1).join(' ')}` };
  });
}

/** A map's cells share its wording, which would otherwise be most of the page. */
function filledTip(cell: HTMLElement): string {
  const values = cell.dataset.of?.split(' ') ?? [];
  return (cell.closest('table')?.dataset.tips ?? '')
    .replace(/\$(\d)/g, (mark, place) => values[place - 1] ?? mark)
    .split('\n')
    .filter((line) => !line.includes('$'))
    .join('\n');
}

function tipUnder({ target, clientX: x, clientY: y }: PointerEvent): Tip | undefined {
  if (target instanceof SVGRectElement) {
    const distance = (tip: Tip): number => Math.hypot(tip.x - x, tip.y - y);
    const near = tipsOf(target).filter((tip) => distance(tip) < REACH);
    return near.sort((a, b) => distance(a) - distance(b))[0];
  }
  const cell =
    target instanceof Element ? target.closest<HTMLElement>('[data-tip], [data-of]') : null;
  return cell ? { x, y, text: cell.dataset.tip ?? filledTip(cell) } : undefined;
}

export function enableTooltip(): void {
  const tooltip = document.createElement('div');
  document.body.append(Object.assign(tooltip, { id: 'tooltip', role: 'status', hidden: true }));
  const show = (tip?: Tip): void => {
    tooltip.hidden = !tip;
    if (!tip) return;
    tooltip.textContent = tip.text;
    tooltip.style.left = '0';
    const room = document.documentElement.clientWidth - tooltip.offsetWidth - 8;
    tooltip.style.left = `${Math.max(0, Math.min(tip.x + 6, room))}px`;
    tooltip.style.top = `${Math.max(0, tip.y - tooltip.offsetHeight - 6)}px`;
  };
  addEventListener('pointermove', (event) => show(tipUnder(event)));
  addEventListener('pointerdown', (event) => show(tipUnder(event)));
  addEventListener('scroll', () => show());

  let place = -1;
  addEventListener('focusout', () => {
    place = -1;
    show();
  });
  addEventListener('keydown', (event) => {
    const step = KEY_STEPS[event.key];
    const plot = event.target instanceof SVGSVGElement && event.target.querySelector('rect');
    if (!plot || !step || event.altKey) return;
    event.preventDefault();
    const tips = tipsOf(plot);
    place = Math.max(0, Math.min(place + step, tips.length - 1));
    show(tips[place]);
  });
}
