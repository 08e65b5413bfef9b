import { file } from "./programs.js";

/** The variables with which an application reaches a sandbox. */
export const application = ({ url, client_id, client_secret }) => ({
  ASSENT_DOMAIN: url,
  ASSENT_CLIENT_ID: client_id,
  ASSENT_CLIENT_SECRET: client_secret,
});

/** Rejects each request whose number ends in 7, and approves the rest. */
export const sevensRejected = () =>
  file("rules.toml", '[[rule]]\nbinding_message = "*7"\nanswer = "reject"\n[[rule]]\nanswer = "approve"\n');

/** Every tenth reply of each route that a login uses is a 500. */
export async function failATenth(sandbox) {
  for (const route of ["/bc-authorize", "/rich-consents", "/resolve-transaction", "/oauth/token"]) {
    await sandbox.control("faults", { route, fault: "status", status: 500, every: 10 });
  }
}
