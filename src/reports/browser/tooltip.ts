/** Values under the pointer: a map cell's text, or the nearest point of a chart. */

/** In the chart's own units. */
const REACH = 40;

function nearestPoint(
  plot: SVGRectElement,
  { clientX, clientY }: PointerEvent,
): string | undefined {
  const toPlot = plot.getScreenCTM()?.inverse();
  const pointer = new DOMPoint(clientX, clientY).matrixTransform(toPlot);
  let [name, best, shortest] = ['', undefined as string | undefined, REACH];
  for (const line of (plot.dataset.points ?? '').split('\n')) {
    if (line.startsWith('#')) {
      name = line.slice(2);
      continue;
    }
    const [x, y, ...words] = line.split(' ');
    const distance = Math.hypot(Number(x) - pointer.x, Number(y) - pointer.y);
    if (distance < shortest) [best, shortest] = [`${name}: ${words.join(' ')}`, distance];
  }
  return best;
}

function textUnder(event: PointerEvent): string | undefined {
  const { target } = event;
  if (target instanceof SVGRectElement) return nearestPoint(target, event);
  return target instanceof Element
    ? target.closest<HTMLElement>('[data-tip]')?.dataset.tip
    : undefined;
}

export function enableTooltip(): void {
  const tooltip = Object.assign(document.createElement('div'), { id: 'tooltip', hidden: true });
  document.body.append(tooltip);
  const update = (event: PointerEvent): void => {
    const text = textUnder(event);
    tooltip.hidden = text === undefined;
    if (text === undefined) return;
    tooltip.textContent = text;
    tooltip.style.left = '0';
    const room = document.documentElement.clientWidth - tooltip.offsetWidth - 8;
    tooltip.style.left = `${Math.max(0, Math.min(event.clientX + 12, room))}px`;
    tooltip.style.top = `${Math.max(0, event.clientY - tooltip.offsetHeight - 12)}px`;
  };
  document.addEventListener('pointermove', update);
  document.addEventListener('pointerdown', update);
  document.addEventListener('scroll', () => (tooltip.hidden = true));
}
