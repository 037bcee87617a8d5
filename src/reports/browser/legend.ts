/** Pointing at a legend's entry fades every other series of its chart. */
export function enableLegends(): void {
  addEventListener('pointerover', ({ target }) => {
    for (const faded of document.querySelectorAll('.faded')) faded.classList.remove('faded');
    const entry = target instanceof Element ? target.closest('.chart > .legend > li') : null;
    const entries = [...(entry?.parentElement?.children ?? [])];
    entry
      ?.closest('.chart')
      ?.querySelectorAll('svg svg > g')
      .forEach((series, i) => series.classList.toggle('faded', entries[i] !== entry));
  });
}
