// `make bench`. It prints each figure beside its baseline, and fails only if a result is wrong.
import fs from "node:fs";
import path from "node:path";
import { setTimeout as pass } from "node:timers/promises";
import { expect, test } from "vitest";
import { startDesktop } from "../support/desktop.js";
import { application, failATenth, sevensRejected } from "../support/fleet.js";
import {
  awaitPaint,
  children,
  cpuMs,
  figure,
  megabytes,
  peakMegabytes,
  percentile,
} from "../support/measure.js";
import { ASSENT, BUILT, Device, file, folder, run, start } from "../support/programs.js";
import { enrolled, startSandbox, USER } from "../support/sandbox.js";
import { APP, KEY, openApp } from "../support/window.js";

const LONG = { timeout: 900_000 };

/** Median milliseconds of `approve` in each home, and of curl. They take turns, each with a new request. */
async function approving(sandbox, homes) {
  const [at, times] = [folder(), [...homes, "curl"].map(() => [])];
  for (let round = 0; round < 100; round++) {
    const commands = [];
    for (const [number, [device, user]] of homes.entries()) {
      fs.writeFileSync(`${at}/${number}`, JSON.stringify((await sandbox.ask({ user })).push));
      commands.push(`${ASSENT} approve --home ${device.home} ${at}/${number}`);
    }
    commands.push(`curl -sf ${sandbox.url}/sandbox/tenant ${sandbox.url}/sandbox/tenant`);
    const timed = await run("hyperfine", ["-N", "--runs", "1", "--export-json", `${at}/times`, ...commands]);
    expect(timed.code, timed.stderr).toBe(0);
    JSON.parse(fs.readFileSync(`${at}/times`)).results.forEach(({ mean }, number) =>
      times[number].push(mean * 1000),
    );
  }
  return times.map((each) => percentile(each, 50));
}

async function fleetOf(count, fails) {
  const sandbox = await startSandbox();
  const device = new Device(application(sandbox));
  await device.text(["fleet", "enroll", "--sandbox", sandbox.url, "--count", `${count}`, "--key", "es256"]);
  if (fails) await failATenth(sandbox);
  const load = device.start([
    "fleet",
    "load",
    "--requests",
    `${10 * count}`,
    "--concurrency",
    "400",
    "--rules",
    sevensRejected(),
    "--json",
  ]);
  let peak = 0;
  while (load.code === undefined) peak = await pass(100, Math.max(peak, peakMegabytes(load.pid)));
  const [report] = load.lines();
  expect([report.failures, report.approved, report.rejected]).toEqual([{}, 9 * count, count]);
  const name = `${count} devices, ${10 * count} requests${fails ? ", a tenth of the replies failing" : ""}`;
  figure(`${name}: time`, report.seconds, "s", {});
  figure(`${name}: peak memory`, peak, "MB", {});
  return { sandbox, device };
}

test("approve as a whole process, in a small home and in a large one", LONG, async () => {
  await fleetOf(100);
  const { sandbox, device: large } = await fleetOf(1000);
  const [small, users] = [new Device(), ["auth0|small", "auth0|large"]];
  await Promise.all([sandbox.enroll(small, users[0]), sandbox.enroll(large, users[1])]);
  const [one, thousand, curl] = await approving(sandbox, [
    [small, users[0]],
    [large, users[1]],
  ]);
  figure("approve", one, "ms", { baseline: curl, target: 1.5 });
  figure("approve with 1,000 accounts and 10,000 answers", thousand, "ms", { baseline: one, target: 1.5 });

  const fleet = large.start(["fleet", "run"]);
  await expect
    .poll(async () => (await sandbox.control("devices")).filter(({ listening }) => listening))
    .toHaveLength(1001);
  const calls = (await sandbox.control("journal")).at(-1);
  await pass(5000);
  expect((await sandbox.control("journal")).at(-1)).toEqual(calls);
  figure("1,000 idle devices", megabytes(fleet.pid), "MB", { target: 100 });
});

test("1,000 devices while the server fails", LONG, () => fleetOf(1000, true).then(() => {}));

test.for([
  [["listen", "--approve-all"], 1],
  [["listen", "--approve-all"], 50],
  [["fleet", "run"], 50],
])("CPU for an approval: %j", LONG, async ([command, atOnce]) => {
  const { sandbox, device } = await enrolled();
  const approver = device.start([
    ...command,
    ...(command[0] === "fleet" ? ["--rules", sevensRejected()] : []),
    "--json",
  ]);
  let sent = 0;
  const approve = async (count) => {
    for (const end = sent + count; sent < end;) {
      await Promise.all(
        Array.from({ length: atOnce }, () =>
          sandbox.control("requests", { user_id: USER, binding_message: "1" }),
        ),
      );
      sent += atOnce;
      while (approver.stdout.split('"outcome":"confirmed"').length <= sent) await pass(1);
    }
  };
  await approve(50);
  // They take turns, because the speed of a shared core drifts within seconds.
  const [approvals, signatures] = [[], []];
  for (let round = 0; round < 11; round++) {
    signatures.push(Number((await run(path.join(BUILT, "examples/two_signatures"), [])).stdout));
    const before = cpuMs(approver.pid);
    await approve(200);
    approvals.push((cpuMs(approver.pid) - before) / 200);
  }
  figure(`CPU for an approval in ${command[0]}, ${atOnce} at a time`, percentile(approvals, 50), "ms", {
    baseline: percentile(signatures, 50),
    target: atOnce === 1 ? 2.5 : 1.4,
  });
});

/** A home with this many accounts. */
async function homeWith(sandbox, count) {
  const device = new Device();
  await device.text(["fleet", "enroll", "--sandbox", sandbox.url, "--count", `${count}`, "--key", "es256"]);
  return device;
}

/** The median milliseconds of each job. They take turns. */
async function inTurns(jobs) {
  const times = jobs.map(() => []);
  for (let round = 0; round < 7; round++) {
    for (const [number, job] of jobs.entries()) {
      const startedAt = performance.now();
      await job();
      times[number].push(performance.now() - startedAt);
    }
  }
  return times.map((each) => percentile(each, 50));
}

test("accounts, with ten times as many", LONG, async () => {
  const sandbox = await startSandbox();
  const listing = async (count) => {
    const device = await homeWith(sandbox, count);
    return async () => expect(await device.json(["accounts"])).toHaveLength(count);
  };
  const [few, many] = await inTurns([await listing(500), await listing(5000)]);
  figure("accounts with 5,000, against 500", many, "ms", { baseline: few, target: 12 });
});

test("a start with ten times as many waiting pushes", LONG, async () => {
  const sandbox = await startSandbox();
  // Twenty accounts, because at most 200 requests wait for one.
  const starting = async (count) => {
    const device = await homeWith(sandbox, 20);
    const ids = (await device.json(["accounts"])).map(({ id }) => id);
    const push = (_, number) =>
      JSON.stringify({ dai: ids[number % 20], txtkn: "a.b.c", c: `${number}`, d: "?", sh: "x" });
    await device.text(["listen", "--stdin", "--json"], {
      input: Array.from({ length: count }, push).join("\n"),
    });
    const args = [
      "listen",
      "--rules",
      file("rules.toml", '[[rule]]\nanswer = "ignore"'),
      "--count",
      `${count}`,
      "--json",
    ];
    return async () => expect((await device.run(args)).lines()).toHaveLength(count);
  };
  const [few, many] = await inTurns([await starting(400), await starting(4000)]);
  figure("a start with 4,000 waiting pushes, against 400", many, "ms", { baseline: few, target: 12 });
});

test("the app's start and memory", LONG, async () => {
  const [desktop, { device }] = [await startDesktop(), await enrolled()];
  const runs = { [APP]: [[], []], [path.join(BUILT, "examples/empty_window")]: [[], []] };
  for (let round = 0; round < 15; round++) {
    for (const [binary, [times, sizes]] of Object.entries(runs)) {
      const app = await openApp(device, { desktop, binary });
      await expect.poll(() => app.text("body"), { interval: 5 }).toMatch(/Add account|Empty/);
      times.push(performance.now() - app.startedAt);
      await pass(1500);
      sizes.push(megabytes(children(app.driver.pid)[0]));
      await app.quit();
    }
  }
  const [[time, size], [emptyTime, emptySize]] = Object.values(runs).map((both) =>
    both.map((each) => percentile(each, 50)),
  );
  figure("app start", time, "ms", { baseline: emptyTime, target: 1.25 });
  figure("app memory", size, "MB", { baseline: emptySize, target: 1.2 });
});

/** Runs in a page: `window.keyTimes` gets the milliseconds from each key press to the paint of its list. */
function timeKeys() {
  let pressedAt;
  window.keyTimes = [];
  addEventListener("keydown", ({ timeStamp }) => (pressedAt = timeStamp), true);
  const painted = (since) => setTimeout(() => window.keyTimes.push(performance.now() - since));
  new MutationObserver((changes) => {
    if (!pressedAt || !changes.some(({ target }) => target.matches?.("main ul"))) return;
    requestAnimationFrame(painted.bind(null, pressedAt));
    pressedAt = undefined;
  }).observe(document.body, { childList: true, subtree: true });
}

test("the app with 500 accounts and 10,000 answers", LONG, async () => {
  const [desktop, { sandbox, device: one }] = [await startDesktop(), await enrolled()];
  const many = new Device(application(sandbox));
  for (let number = 0; number < 450; number++) {
    const tail = [...`${1000 + number}`].map((digit) => "ABCDEFGHIJ"[digit]).join("");
    await many.text(["enroll", `otpauth://totp/Shop${number}:me?secret=GEZDGNBVGY3T${tail}`]);
  }
  await many.text(["fleet", "enroll", "--sandbox", sandbox.url, "--count", "50", "--key", "es256"]);
  const load = ["--requests", "10000", "--concurrency", "400", "--rules", sevensRejected()];
  figure("10,000 answers of 50 devices", (await many.json(["fleet", "load", ...load])).seconds, "s", {});
  expect(await many.json(["history"])).toHaveLength(10_000);
  await many.text(["settings", "--backup-folder", folder()], {
    env: { ASSENT_FILE_PASSWORD: "plain words" },
  });

  const times = [[], []];
  for (let round = 0; round < 9; round++) {
    for (const [number, device] of [one, many].entries()) {
      const app = await openApp(device, { desktop });
      await expect.poll(() => app.text("main li"), { interval: 5 }).not.toBe("");
      times[number].push(performance.now() - app.startedAt);
      await app.quit();
    }
  }
  const [few, all] = times.map((each) => percentile(each, 50));
  figure("the first screen with 500 accounts, against one", all, "ms", { baseline: few, target: 1.3 });

  const app = await openApp(many, { desktop });
  await app.shows("Shop1");
  await app.run(timeKeys);
  // Each of these keys changes the list.
  const keys = [..."123456789"].flatMap((digit) => [digit, "7", KEY.backspace, KEY.backspace]);
  for (const key of keys) await app.press(key).then(() => pass(300));
  const keyTimes = await app.run(() => window.keyTimes);
  figure("a key press in search to its painted list, p95", percentile(keyTimes, 95), "ms", { target: 50 });
  figure("the same, median", percentile(keyTimes, 50), "ms", {});
  expect(keyTimes).toHaveLength(keys.length);
});

test("push to painted review", LONG, async () => {
  const { sandbox, device } = await enrolled();
  const [app, times] = [await openApp(device), []];
  await app.shows("Ready for requests");
  for (let round = 0; round < 40; round++) {
    await app.run(awaitPaint, ".binding");
    const { push } = await sandbox.ask();
    times.push((await app.run(() => window.painted)) - Date.parse(push.d));
    await app.click("Approve", "Done");
  }
  figure("push to painted review, p95", percentile(times, 95), "ms", { target: 100 });
});

test("the app idle in the tray", LONG, async () => {
  const [desktop, { sandbox, device }] = [await startDesktop(), await enrolled()];
  await desktop.startTray();
  const app = start(APP, ["--background"], { env: { ...desktop.env, ...device.env } });
  await expect.poll(() => sandbox.control("devices")).toMatchObject([{ listening: true }]);
  const before = await pass(10_000).then(() => cpuMs(app.pid));
  await pass(30_000);
  figure("app idle in the tray", (cpuMs(app.pid) - before) / 300, "% of a core", { target: 0.1 });
});
