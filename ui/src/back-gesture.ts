import { onBackButtonPress } from "@tauri-apps/api/app";

const EDGE = 24;
const SWIPE = 80;

/** Calls `back` at a phone's back gesture, until the function that it gives is called. */
export function onBackGesture(back: () => void): () => void {
  const ended = new AbortController();
  const { signal } = ended;
  if (navigator.userAgent.includes("Android")) {
    // While nothing listens, the gesture leaves the app.
    const listener = onBackButtonPress(() => signal.aborted || back());
    signal.onabort = () => void listener.then((it) => it.unregister());
  } else {
    // iOS gives a web view no such gesture, so a swipe from the leading edge is one.
    const along = ({ clientX }: Touch): number => (document.dir === "rtl" ? innerWidth - clientX : clientX);
    let start: Touch | undefined;
    addEventListener("touchstart", ({ touches }) => (start = touches[0]), { signal, passive: true });
    addEventListener(
      "touchend",
      ({ changedTouches }) => {
        const end = changedTouches[0];
        if (!start || !end || along(start) > EDGE) return;
        if (along(end) - along(start) > Math.max(SWIPE, Math.abs(end.clientY - start.clientY))) back();
      },
      { signal },
    );
  }
  return () => ended.abort();
}
