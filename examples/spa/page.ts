// A single-page app. It can keep no secret, so its server asks for the payment's approval.
import { createAuth0Client } from "@auth0/auth0-spa-js";

const auth0 = await createAuth0Client({
  domain: await (await fetch("/domain")).text(),
  clientId: "page",
  useRefreshTokens: true,
  authorizationParams: { redirect_uri: location.origin, audience: "https://api.example.com" },
});

function say(text: string): void {
  document.querySelector("output")?.replaceChildren(text);
}

function offer(id: string, onclick: () => Promise<void>): void {
  Object.assign(document.getElementById(id) ?? {}, { hidden: false, onclick });
}

async function pay(): Promise<void> {
  say("Check your device");
  const headers = { authorization: `Bearer ${await auth0.getTokenSilently()}` };
  say(await (await fetch("/pay", { method: "POST", headers })).text());
}

if (new URLSearchParams(location.search).has("state")) {
  await auth0.handleRedirectCallback();
  history.replaceState(null, "", "/");
}
const user = await auth0.getUser();
if (user) {
  say(`Hello, ${user.name}`);
  offer("pay", pay);
} else {
  offer("login", () => auth0.loginWithRedirect());
}
