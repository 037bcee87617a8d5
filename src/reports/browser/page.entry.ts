/** What every page runs. Without it the page still reads, but does not sort, filter or hover. */
import { enableLegends } from './legend.js';
import { enhanceTables } from './tables.js';
import { enableTooltip } from './tooltip.js';

function openLinkedFold(hash: string): void {
  const target = document.getElementById(hash.slice(1));
  for (let fold = target?.closest('details'); fold; fold = fold.parentElement?.closest('details')) {
    fold.open = true;
  }
  target?.scrollIntoView();
}

function openFoldsForPrint(): void {
  const closed = [...document.querySelectorAll<HTMLDetailsElement>('details:not([open])')];
  for (const fold of closed) fold.open = true;
  addEventListener('afterprint', () => closed.forEach((fold) => (fold.open = false)), {
    once: true,
  });
}

/** Marks the link of the section that is being read. */
function followSections(): void {
  const follow = ({ target, isIntersecting }: IntersectionObserverEntry): void => {
    const link = document.querySelector(`nav a[href="#${target.id}"]`);
    if (link) link.ariaCurrent = isIntersecting ? 'location' : null;
  };
  const observer = new IntersectionObserver((changes) => changes.forEach(follow), {
    rootMargin: '-15% 0px -85%',
  });
  for (const section of document.querySelectorAll('main > section')) observer.observe(section);
}

enhanceTables(document);
enableTooltip();
enableLegends();
followSections();
openLinkedFold(location.hash);
addEventListener('hashchange', () => openLinkedFold(location.hash));
// A link to where the page already is changes no hash, but its fold may have been closed since.
addEventListener('click', ({ target }) => {
  const link = target instanceof Element ? target.closest('a') : null;
  if (link?.hash === location.hash) openLinkedFold(link.hash);
});
addEventListener('beforeprint', openFoldsForPrint);
