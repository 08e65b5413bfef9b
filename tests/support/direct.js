// An asker and its paired devices, and a relay that misbehaves in front of a real one.
import http from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import { afterwards } from "./cleanup.js";
import { Device } from "./programs.js";
import { startSandbox } from "./sandbox.js";
import { startServer } from "./server.js";

export const sandboxRelay = async () => `${(await startSandbox()).url}/ntfy`;

export class Asker extends Device {
  constructor(relay, env) {
    super(env);
    this.relay = relay;
  }

  /** Starts `pair`, and gives it once it has printed its link. */
  async invite(name, flags = ["--yes"], options) {
    const args = ["pair", name, "--relay", this.relay, "--as", "Build host", "--json", ...flags];
    const pairing = this.start(args, options);
    await pairing.says('"}\n');
    return Object.assign(pairing, { link: pairing.lines()[0].link });
  }

  async pair(name, device = new Device(), flags = []) {
    const pairing = await this.invite(name);
    device.account = await device.json(["enroll", pairing.link, ...flags]);
    expect((await pairing.ended).code, pairing.stderr).toBe(0);
    return device;
  }
}

export async function paired(relay) {
  const asker = new Asker(relay);
  return { asker, alice: await asker.pair("alice") };
}

export const approving = (device, ...more) => device.start(["listen", "--approve-all", "--json", ...more]);
export const rejecting = (device) => device.start(["listen", "--reject-all", "--json"]);
export const payloadOf = (jws) => JSON.parse(Buffer.from(jws.split(".")[1], "base64url"));

/**
 * Stands before a relay. `onPublish` gets each message, and a function that publishes one, and may give a
 * status to reply with. `seen` has all that was published.
 */
export async function meddler(upstream) {
  const listeners = new Set();
  const relay = { upstream, seen: [], onPublish: (message, pass) => void pass(message) };
  relay.pass = async ({ topic, text }, delay = 0) => {
    await sleep(delay);
    await fetch(`${relay.upstream}/${topic}`, { method: "POST", body: text }).catch(() => {});
  };
  relay.listeners = () => listeners.size;
  relay.cut = () => listeners.forEach((it) => it.destroy());
  const { url } = await startServer(async (request, text, response) => {
    if (request.method === "GET") {
      if (relay.refusesListeners) return response.writeHead(429).end("{}");
      const outer = http.get(relay.upstream + request.url, (inner) =>
        inner.on("error", () => response.destroy()).pipe(response.writeHead(inner.statusCode)),
      );
      outer.on("error", () => response.destroy());
      listeners.add(response.on("close", () => (listeners.delete(response), outer.destroy())));
      return;
    }
    const message = { topic: request.url.slice(1), text };
    relay.seen.push(message);
    response.writeHead((await relay.onPublish(message, relay.pass)) ?? 200).end("{}");
  });
  afterwards(relay.cut);
  return Object.assign(relay, { url });
}
