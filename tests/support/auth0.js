// Programs on Auth0's SDKs, and the tenant that they get.
import { expect } from "vitest";
import { start } from "./programs.js";
import { startSandbox, USER } from "./sandbox.js";

/** A sandbox, and what an application needs in order to use it. */
export async function tenant(args = [], hasTls = true) {
  const sandbox = await startSandbox([
    ...(hasTls ? ["--tls"] : []),
    "--strict",
    "--listen",
    "localhost:0",
    ...args,
  ]);
  const env = {
    AUTH0_DOMAIN: new URL(sandbox.url).host,
    AUTH0_CLIENT_ID: sandbox.client_id,
    AUTH0_CLIENT_SECRET: sandbox.client_secret,
    NODE_EXTRA_CA_CERTS: sandbox.ca_file,
    REQUESTS_CA_BUNDLE: sandbox.ca_file,
    SSL_CERT_FILE: sandbox.ca_file,
  };
  return { sandbox, env, device: sandbox.device() };
}

export async function tenantWithUser(args) {
  const made = await tenant(args);
  await made.sandbox.control("users", { user_id: USER, name: "Test User" });
  await made.sandbox.enroll(made.device, USER, ["--key", "es256"]);
  return made;
}

/** Starts a program, and gives a function that sends it a line, if there is one, and waits for its next. */
export function converse(program, args, env) {
  const running = start(program, args, { env, input: null });
  let heard = 0;
  return async (line) => {
    if (line !== undefined) running.stdin.write(`${line}\n`);
    const lines = () => running.stdout.split("\n").slice(0, -1);
    await expect.poll(() => lines().length > heard || "code" in running, { timeout: 60_000 }).toBe(true);
    const next = lines()[heard++];
    expect(next, running.stderr).toBeDefined();
    return next.startsWith("{") ? JSON.parse(next) : next;
  };
}
