// The script of the pages that a person meets. Each part acts only if the page has its element.

const WATCH_PAUSE = 700;

/** A second click would drop the first one's redirect, and with it a code that works only once. */
function submitOnlyOnce(): void {
  let hasSubmitted = false;
  addEventListener("pageshow", () => (hasSubmitted = false));
  addEventListener("submit", (event) => {
    if (hasSubmitted) event.preventDefault();
    hasSubmitted = true;
  });
}

/** The page stays as it is until something has happened, so that its link can be selected. */
async function watch(address: string): Promise<void> {
  const reply = await fetch(address).catch(() => undefined);
  if (reply?.status === 200) location.reload();
  else setTimeout(watch, WATCH_PAUSE, address);
}

function postToApplication({ origin: target, response }: DOMStringMap): void {
  if (target === undefined || response === undefined) return;
  const application = (window.opener as Window | null) ?? window.parent;
  application.postMessage(
    { type: "authorization_response", response: JSON.parse(response) as unknown },
    target,
  );
}

submitOnlyOnce();
document.querySelector<HTMLFormElement>("form#response")?.submit();
postToApplication(document.querySelector<HTMLElement>("#message")?.dataset ?? {});
const watched = document.querySelector<HTMLElement>("[data-watch]")?.dataset.watch;
if (watched) void watch(watched);
