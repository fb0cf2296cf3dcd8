import { createSubscriber } from 'svelte/reactivity';
import { type Theme, THEMES } from '../../core/charts/style.ts';

const subscribe = createSubscriber((update) => {
  const observer = new MutationObserver(update);
  observer.observe(document.documentElement, { attributeFilter: ['data-theme'] });
  return () => observer.disconnect();
});

/** The chart colours of the page's theme. Whatever reads them follows a change of theme. */
export function chartTheme(): Theme {
  subscribe();
  return document.documentElement.dataset.theme === 'dark' ? THEMES.dark : THEMES.light;
}
