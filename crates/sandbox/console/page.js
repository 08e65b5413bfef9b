const WATCH_PAUSE = 700;
function submitOnlyOnce() {
    let hasSubmitted = false;
    addEventListener("pageshow", () => (hasSubmitted = false));
    addEventListener("submit", (event) => {
        if (hasSubmitted)
            event.preventDefault();
        hasSubmitted = true;
    });
}
async function watch(address) {
    const reply = await fetch(address).catch(() => undefined);
    if (reply?.status === 200)
        location.reload();
    else
        setTimeout(watch, WATCH_PAUSE, address);
}
function postToApplication({ origin: target, response }) {
    if (target === undefined || response === undefined)
        return;
    const application = window.opener ?? window.parent;
    application.postMessage({ type: "authorization_response", response: JSON.parse(response) }, target);
}
submitOnlyOnce();
document.querySelector("form#response")?.submit();
postToApplication(document.querySelector("#message")?.dataset ?? {});
const watched = document.querySelector("[data-watch]")?.dataset.watch;
if (watched)
    void watch(watched);
export {};
