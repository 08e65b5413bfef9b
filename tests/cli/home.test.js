import fs from "node:fs";
import path from "node:path";
import { setTimeout as after } from "node:timers/promises";
import { expect, test } from "vitest";
import { startDesktop } from "../support/desktop.js";
import { ASSENT, canMount, Device, EXIT_CODES, file, folder, run, start } from "../support/programs.js";
import { enrolled, startSandbox, USER } from "../support/sandbox.js";
import { traced } from "../support/syscalls.js";

const enroll = ["--key", "es256"];

async function signs(sandbox, device, user = USER) {
  const { id, push } = await sandbox.ask({ user });
  await device.text(["approve", "-"], { input: push });
  expect(await sandbox.status(id)).toBe("approved");
}

test("with no keyring the key is in a private file, and a notice says so", async () => {
  const [sandbox, device] = [await startSandbox(), new Device()];
  expect((await device.run(["enroll", await sandbox.uri()])).stderr).toMatch(
    /No system keyring[^]*in a file/,
  );
  const key = path.join(device.home, "home.key");
  expect(fs.statSync(key).mode & 0o777).toBe(0o600);
  fs.renameSync(key, `${key}.moved`);
  await device.fails(["enroll", await sandbox.uri()], "key_lost", "home.key");
  fs.renameSync(`${key}.moved`, key);
  await signs(sandbox, device);
});

test("a real Secret Service keeps the key, and a locked or emptied one changes nothing", async () => {
  const desktop = await startDesktop();
  await desktop.startKeyring();
  const { sandbox, device } = await enrolled({ env: desktop.env, enroll });
  expect(await device.json(["lock"])).toEqual({ lock: "keyring" });
  expect(device.files()).not.toHaveProperty(["home.key"]);
  await signs(sandbox, device);

  await device.text(["lock", "file"]);
  expect(await desktop.run("secret-tool", "search", "service", "Assent")).toBe("");
  await device.text(["lock", "keyring"]);
  await signs(sandbox, device);

  const before = device.digest();
  await device.fails(["accounts"], "keyring_unavailable", "keyring", {
    env: { DBUS_SESSION_BUS_ADDRESS: "unix:path=/nonexistent" },
  });
  await desktop.run("secret-tool", "clear", "service", "Assent");
  await device.fails(["enroll", await sandbox.uri()], "key_lost", "keyring");
  const other = (await enrolled({ env: desktop.env, enroll })).device;
  await desktop.call(
    "org.freedesktop.secrets",
    "/org/freedesktop/secrets",
    "org.freedesktop.Secret.Service.Lock",
    "array:objpath:/org/freedesktop/secrets/collection/login",
  );
  await other.fails(["accounts"], "keyring_unavailable", "locked");
  expect(device.digest()).toEqual(before);
});

test("a passphrase is set, changed and removed, however its accents are composed", async () => {
  const { sandbox, device } = await enrolled({ enroll });
  await device.text(["lock", "passphrase"], { env: { ASSENT_NEW_PASSPHRASE: "caf\u00e9" } });
  expect(device.files()).not.toHaveProperty(["home.key"]);
  await device.text(["lock", "passphrase"], {
    env: { ASSENT_PASSPHRASE: "cafe\u0301", ASSENT_NEW_PASSPHRASE: "tea" },
  });
  await device.fails(["lock", "file"], "wrong_passphrase", "wrong", {
    env: { ASSENT_PASSPHRASE: "caf\u00e9" },
  });
  await device.text(["lock", "file"], { env: { ASSENT_PASSPHRASE: "tea" } });
  await signs(sandbox, device);
});

test.for([
  ["a cut database", "db/db", (bytes) => bytes.subarray(0, 100), "home_damaged"],
  ["an empty database", "db/db", () => "", "home_damaged"],
  ["a database of noise", "db/db", (bytes) => bytes.map((byte) => byte ^ 0x5a), "home_damaged"],
  ["a garbled header", "home.json", () => "{", "home_damaged"],
  ["no header", "home.json", null, "home_damaged"],
  ["no database", "db", null, "home_damaged"],
  [
    "a newer format",
    "home.json",
    (bytes) => bytes.toString().replace('"format": 2', '"format": 3'),
    "home_too_new",
  ],
])("a home with %s is refused, untouched, before a ticket is spent", async ([, name, change, kind]) => {
  const { sandbox, device } = await enrolled({ enroll });
  const at = path.join(device.home, name);
  if (change) fs.writeFileSync(at, change(fs.readFileSync(at)));
  else fs.rmSync(at, { recursive: true });
  const before = device.digest();
  await device.fails(["accounts"], kind, "left as it is");
  await device.fails(["enroll", await sandbox.uri()], kind, "left as it is");
  expect(device.digest()).toEqual(before);
  expect(await sandbox.calls("/enroll")).toHaveLength(1);
});

test.for([
  ["empty", () => 0],
  ["with no checksum", (whole) => whole - 4],
  ["whole", (whole) => whole],
])("a home opens after a kill that left sled's next snapshot %s", async ([, length]) => {
  const { sandbox, device } = await enrolled({ enroll });
  const [name, bytes] = Object.entries(device.files()).find(([name]) => name.startsWith("db/snap."));
  fs.writeFileSync(path.join(device.home, `${name}.generating`), bytes.subarray(0, length(bytes.length)));
  await signs(sandbox, device);
});

test("a read-only home is found out before a ticket is spent", async () => {
  const { sandbox, device } = await enrolled({ enroll });
  const program = path.join(folder(), "assent");
  fs.copyFileSync(ASSENT, program);
  // Permissions don't bind root.
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
  if (user.uid) await run("chown", ["-R", "65534", path.dirname(device.home), path.dirname(program)]);
  await run("chmod", ["-R", "a-w", device.home]);
  const before = device.digest();
  const { code, stderr } = await run(program, ["enroll", await sandbox.uri()], { env: device.env, ...user });
  await run("chmod", ["-R", "u+w", device.home]);
  expect(code, stderr).toBe(EXIT_CODES.home_unwritable);
  expect(device.digest()).toEqual(before);
  expect(await sandbox.calls("/enroll")).toHaveLength(1);
});

test("a disk that takes no more gives a message, spends no ticket and sends no answer", async () => {
  const { sandbox, device } = await enrolled({ enroll });
  const { id, push } = await sandbox.ask();
  for (const args of [
    ["enroll", await sandbox.uri()],
    ["approve", "-"],
    ["lock", "passphrase"],
  ]) {
    const full = ["-c", 'trap "" XFSZ; ulimit -f 0; exec "$@"', "sh", ASSENT, ...args];
    const { code, stderr } = await run("sh", full, {
      env: { ...device.env, ASSENT_NEW_PASSPHRASE: "new" },
      input: JSON.stringify(push),
    });
    expect(code, stderr).toBe(EXIT_CODES.disk_full);
  }
  expect([await sandbox.status(id), (await sandbox.calls("/enroll")).length]).toEqual(["pending", 1]);
  await signs(sandbox, device);
});

test.runIf(canMount)(
  "a disk with less than 4 MiB free is refused before the database is opened",
  async () => {
    const { sandbox, device } = await enrolled({ enroll });
    const script =
      'mount -t tmpfs -o size=3m none "$1" && cp -a "$ASSENT_HOME" "$1/home" && "$2" --home "$1/home" enroll "$3"';
    const args = ["-rm", "sh", "-c", script, "sh", folder(), ASSENT, await sandbox.uri()];
    const { code, stderr } = await run("unshare", args, { env: device.env });
    expect([code, stderr]).toEqual([EXIT_CODES.disk_full, expect.stringMatching("less than 4 MiB")]);
    expect(await sandbox.calls("/enroll")).toHaveLength(1);
  },
);

// A kill leaves the system's cache whole, so only the calls themselves can show this.
test("the database is synced before an answer leaves, and before its outcome is printed", async () => {
  const { sandbox, device } = await enrolled({ enroll });
  const trace = path.join(folder(), "trace");
  const calls = ["-f", "-y", "-s", "60", "-e", "trace=pwrite64,fdatasync,write,writev,sendto", "-o", trace];
  const input = JSON.stringify((await sandbox.ask()).push);
  const ended = await run("strace", [...calls, ASSENT, "approve", "-", "--json"], {
    env: device.env,
    input,
  });
  expect(ended.code, ended.stderr).toBe(0);
  const marks = {
    W: /pwrite64\(\d+<.*\/db\/db>/,
    S: /fdatasync\(\d+<.*\/db\/db>/,
    C: /GET \/rich/,
    A: /POST .*resolve/,
    P: /write\(1</,
  };
  const lines = fs.readFileSync(trace, "utf8").split("\n");
  const order = lines.flatMap((line) => Object.keys(marks).filter((mark) => marks[mark].test(line)));
  expect(order.join("")).toMatch(/C[WS]*WS+A[WS]*WS+P/);
});

// The key signs during the sync, so a slow one gives an answer every chance to leave too soon.
test("an answer whose sync is slow and fails does not leave, and can be sent afterwards", async () => {
  const { sandbox, device } = await enrolled({ enroll });
  // These make the day's history and its index, so that later answers sync only twice.
  await signs(sandbox, device);
  await signs(sandbox, device);
  const outcomes = [];
  for (const when of [1, 2]) {
    const { id, push } = await sandbox.ask();
    const args = ["approve", file("push.json", JSON.stringify(push))];
    const inject = `error=EIO:delay_enter=500000:when=${when}`;
    const { code, stderr } = await traced(device, args, "fdatasync", { inject });
    outcomes.push([code === 0, await sandbox.status(id), stderr]);
    if (code !== 0) await device.text(args);
    expect(await sandbox.status(id)).toBe("approved");
  }
  expect(outcomes).toEqual([
    [false, "pending", expect.stringContaining("Input/output error")],
    [true, "approved", expect.stringContaining("still lists this answer as unconfirmed")],
  ]);
});

test("a push whose sync is slow and fails is not answered until it is stored", async () => {
  const { sandbox, device } = await enrolled({ enroll });
  const trace = path.join(folder(), "trace");
  const fault = ["-e", "inject=fdatasync:error=EIO:delay_enter=500000:when=1"];
  const options = ["-f", "--seccomp-bpf", "-o", trace, "-e", "trace=fdatasync,write,writev", ...fault];
  const listener = start("strace", [...options, ASSENT, "listen", "--approve-all"], { env: device.env });
  await listener.says("Listening");
  const { id } = await sandbox.ask();
  await listener.says("Approved");
  expect(await sandbox.status(id)).toBe("approved");
  // The first fetch is thrown away with the push that was not stored.
  const marks = { F: /INJECTED/, C: /GET \/rich/, A: /POST \/.*resolve/ };
  const lines = fs.readFileSync(trace, "utf8").split("\n");
  const order = lines.flatMap((line) => Object.keys(marks).filter((mark) => marks[mark].test(line)));
  expect(order.join("")).toBe("CFCA");
});

test("a home is made private in a folder that is as good as empty, and says so in one that is not", async () => {
  const inFolderWith = async (name) => {
    const device = new Device({}, folder());
    fs.chmodSync(device.home, 0o755);
    fs.writeFileSync(path.join(device.home, name), "");
    const { stderr } = await device.run(["lock", "file"]);
    return [fs.statSync(device.home).mode & 0o777, stderr.includes("open to other users")];
  };
  expect(await inFolderWith(".gitkeep")).toEqual([0o700, false]);
  expect(await inFolderWith("notes.txt")).toEqual([0o755, true]);
});

test("unenrolling destroys the key, though the database still holds its sealed copy", async () => {
  const { device, account } = await enrolled({ enroll });
  const [keyName] = Object.keys(device.files()).filter((name) => name.startsWith("keys/account"));
  const [oldBlocks, oldDatabase] = [path.join(folder(), "link"), path.join(folder(), "db")];
  fs.linkSync(path.join(device.home, keyName), oldBlocks);
  fs.cpSync(path.join(device.home, "db"), oldDatabase, { recursive: true });
  await device.text(["unenroll", account.id]);
  expect(new Set(fs.readFileSync(oldBlocks))).toEqual(new Set([0]));
  fs.rmSync(path.join(device.home, "db"), { recursive: true });
  fs.cpSync(oldDatabase, path.join(device.home, "db"), { recursive: true });
  await device.fails(["code", account.id], "home_damaged", `${keyName} is missing`);
});

test("200 kills at random points lose no account that was reported", { timeout: 600_000 }, async () => {
  let seed = 20_260_101;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const { sandbox, device } = await enrolled({ enroll });
  const [reported, longest] = [new Set([USER]), {}];
  let kills = 0;
  for (let round = 0; kills < 200; round++) {
    const step = ["enroll", "approve", "rename", "enroll", "unenroll", "lock"][round % 6];
    const user = step === "enroll" ? `auth0|new${round}` : [...reported].at(-1);
    if (step === "unenroll" && round % 12 !== 4) continue;
    // A step's first run shows how long it takes. Some enrollments finish, so that there is much to lose.
    const isSpared = !longest[step] || round % 6 === 0;
    const args = {
      enroll: [await sandbox.uri(user), ...enroll],
      approve: ["-"],
      rename: [user, `Name ${round}`],
      unenroll: [user],
      lock: ["passphrase"],
    }[step];
    const input = step === "approve" ? (await sandbox.ask({ user })).push : "";
    const [startedAt, ASSENT_NEW_PASSPHRASE] = [performance.now(), `passphrase ${round}`];
    const running = device.start([step, ...args], { input, env: { ASSENT_NEW_PASSPHRASE } });
    if (!isSpared)
      await Promise.race([
        running.ended,
        after(longest[step] * (1 - random() ** 2) * 1.1).then(() => running.stop("SIGKILL")),
      ]);
    const { code, stdout, stderr } = await running.ended;
    if (code === null) kills++;
    else longest[step] = performance.now() - startedAt;
    expect(code ?? 0, stderr).toBe(0);

    if (step === "enroll" && stdout.includes("Enrolled")) reported.add(user);
    if (step === "unenroll") reported.delete(user);
    if (step === "lock") {
      // Exactly one of the old and the new lock opens it. Every other time, it goes back to a file.
      const opens = async (env) => (await device.run(["accounts"], { env })).code === 0;
      const byTheOld = await opens();
      // A key file opens the home whatever the passphrase, so there the header says whether it changed.
      const hasPassphrase = (await device.json(["lock"])).lock === "passphrase";
      const byTheNew = hasPassphrase && (await opens({ ASSENT_PASSPHRASE: ASSENT_NEW_PASSPHRASE }));
      expect(byTheNew).toBe(!byTheOld);
      if (byTheNew) device.env.ASSENT_PASSPHRASE = ASSENT_NEW_PASSPHRASE;
      if (round % 48 !== 5)
        await device.text(["lock", "file"]).then(() => delete device.env.ASSENT_PASSPHRASE);
    }
  }
  expect(reported.size).toBeGreaterThan(5);
  for (const user of reported) await signs(sandbox, device, user);
});
