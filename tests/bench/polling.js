// `make bench`, for accounts that poll a real privacyIDEA.
import { setTimeout as pass } from "node:timers/promises";
import { beforeAll, expect, test } from "vitest";
import { lasting } from "../support/cleanup.js";
import { startDesktop } from "../support/desktop.js";
import { awaitPaint, cpuMs, figure, percentile } from "../support/measure.js";
import { STARTING, startMfaServer } from "../support/peers.js";
import { Device, start } from "../support/programs.js";
import { APP, openApp } from "../support/window.js";

const LONG = { timeout: 900_000 };
const INTERVAL = 3000;

let server;
beforeAll(async () => void (server = await lasting(() => startMfaServer("privacyidea"))), STARTING);

async function homeWith(count) {
  const [device, serials] = [new Device(), []];
  while (serials.length < count)
    serials.push((await device.json(["enroll", (await server.invite()).link])).user_id);
  return { device, serials };
}

test("challenge to painted review", LONG, async () => {
  const { device, serials } = await homeWith(1);
  const [app, times] = [await openApp(device), []];
  await app.shows("Ready for requests");
  let polledAt = Date.now();
  // The logins fall at each fortieth of the interval, so the slowest comes just after a poll.
  for (let round = 0; round < 40; round++) {
    await app.run(awaitPaint, ".question");
    await pass(INTERVAL - ((Date.now() - polledAt - (round * INTERVAL) / 40 + INTERVAL) % INTERVAL));
    const login = await server.login(serials[0]);
    const askedAt = Date.now();
    polledAt = await app.run(() => window.painted);
    times.push(polledAt - askedAt);
    await app.click("Approve", "Done");
    expect(await login.succeeds()).toBe(true);
  }
  figure("challenge to painted review, median", percentile(times, 50), "ms", {});
  figure("challenge to painted review, slowest", percentile(times, 100), "ms", { target: INTERVAL + 200 });
});

test("ten polled accounts idle in the tray", LONG, async () => {
  const [desktop, { device }] = [await startDesktop(), await homeWith(10)];
  const polls = async () => (await server.call("GET", "/audit/?action=*GET /ttype*")).result.value.count;
  await desktop.startTray();
  const app = start(APP, ["--background"], { env: { ...desktop.env, ...device.env } });
  await pass(15_000);
  const [cpuBefore, pollsBefore] = [cpuMs(app.pid), await polls()];
  await pass(60_000);
  figure("ten polled accounts idle in the tray", (cpuMs(app.pid) - cpuBefore) / 600, "% of a core", {
    target: 0.5,
  });
  const made = (await polls()) - pollsBefore;
  figure("their polls in that minute", made, "polls", {});
  expect(made).toBeGreaterThan(0);
});
