import { createSubscriber } from "svelte/reactivity";

// It ticks only while something shows the time and the window can be seen.
const subscribe = createSubscriber((update) => {
  let timer: number | undefined;
  const follow = (): void => {
    clearInterval(timer);
    if (!document.hidden) timer = window.setInterval(update, 500);
    update();
  };
  if (!document.hidden) timer = window.setInterval(update, 500);
  document.addEventListener("visibilitychange", follow);
  return () => {
    clearInterval(timer);
    document.removeEventListener("visibilitychange", follow);
  };
});

/** Whole seconds until a moment of `Date.now()`, kept up to date. */
export function secondsUntil(moment: number): number {
  subscribe();
  return Math.max(0, Math.ceil((moment - Date.now()) / 1000));
}
