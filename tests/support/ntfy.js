// The real ntfy, on loopback.
import path from "node:path";
import { expect } from "vitest";
import { file, start, TARGET } from "./programs.js";
import { freePort } from "./server.js";

export const NTFY = path.join(TARGET, "peers/ntfy/bin/ntfy");
/** Here every client has one address, which ntfy would take for one very busy visitor. */
const LIFTED = ["--visitor-request-limit-exempt-hosts", "127.0.0.1", "--visitor-subscription-limit", "1000"];

export async function startNtfy(flags = LIFTED) {
  const address = `127.0.0.1:${await freePort()}`;
  const ntfy = start(NTFY, ["serve", "--config", file("empty.yml", ""), "--listen-http", address, ...flags]);
  const isReady = () =>
    fetch(`http://${address}/v1/health`).then(
      (it) => it.ok,
      () => ntfy.stderr,
    );
  await expect.poll(isReady).toBe(true);
  return `http://${address}`;
}
