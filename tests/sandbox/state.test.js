// `--state`, more names, and health.
import fs from "node:fs";
import path from "node:path";
import tls from "node:tls";
import { once } from "node:events";
import { expect, test } from "vitest";
import { Device, file, folder, ROOT } from "../support/programs.js";
import { bearer, startSandbox, USER } from "../support/sandbox.js";
import { freePort, startServer } from "../support/server.js";

/** Its port is one that nothing gets by chance while the sandbox is down. */
async function restartable(...args) {
  const state = path.join(folder(), "state");
  const again = (...more) => startSandbox(["--state", state, "--no-rate-limits", ...args, ...more]);
  const sandbox = await again("--listen", `127.0.0.1:${await freePort()}`);
  return { state, sandbox, again };
}
const kill = (sandbox) => sandbox.process.stop("SIGKILL");
const ids = async (sandbox, list) => (await sandbox.control(list)).map((it) => it.id ?? it.user_id);

test("after a kill it is the same tenant, with the same users, devices and tokens", async () => {
  const { state, sandbox, again } = await restartable("--tls");
  const device = sandbox.device();
  await sandbox.control("users", { user_id: USER, claims: { plan: "gold" } });
  await sandbox.enroll(device);
  const { access_token } = await sandbox.approved(device);
  const { mfa_token } = await sandbox.control("mfa-tokens", { user_id: USER });
  const code = {
    grant_type: "http://auth0.com/oauth/grant-type/mfa-otp",
    mfa_token,
    otp: (await device.json(["code", USER])).code,
  };
  expect((await sandbox.token(code)).status).toBe(200);
  await kill(sandbox);

  const second = await again("--name", "assent");
  expect([second.process.lines()[0], second.ca]).toEqual([sandbox.process.lines()[0], sandbox.ca]);
  expect((await second.call("/userinfo", { headers: bearer(access_token) })).body).toEqual({
    sub: USER,
    plan: "gold",
  });
  expect(await second.approved(device)).toHaveProperty("id_token");
  expect((await second.token(code)).body.error_description).toBe("Invalid otp_code.");
  const mode = (name) => fs.statSync(path.join(state, name)).mode & 0o077;
  expect([mode("identity.json"), mode(`users/${fs.readdirSync(`${state}/users`)[0]}`)]).toEqual([0, 0]);

  await second.control("reset", {});
  await kill(second);
  expect(await (await again()).control("users")).toEqual([]);
});

test("kills at any moment lose no change that was confirmed", async () => {
  let { sandbox, again } = await restartable();
  const [made, deleted] = [new Set(), new Set()];
  for (let round = 0; round < 15; round++) {
    const [manage, goal] = [await sandbox.management(), made.size + round + 1];
    const work = async (worker) => {
      for (let number = 0; ; number++) {
        const user_id = `auth0|${round}-${worker}-${number}`;
        await sandbox.control("users", { user_id });
        if (number % 3 !== 1) made.add(user_id);
        else if ((await manage(`/users/${user_id}`, { method: "DELETE" })).status === 204)
          deleted.add(user_id);
        if (made.size >= goal) void kill(sandbox);
      }
    };
    await Promise.allSettled([1, 2, 3, 4].map(work));
    await sandbox.process.ended;
    sandbox = await again();
    const kept = await ids(sandbox, "users");
    expect([[...made].filter((id) => !kept.includes(id)), kept.filter((id) => deleted.has(id))]).toEqual([
      [],
      [],
    ]);
  }
  expect(deleted.size).toBeGreaterThan(0);
});

test("a change that can't be saved is not confirmed", async () => {
  const { state, sandbox } = await restartable();
  fs.mkdirSync(path.join(state, "draft"));
  expect((await sandbox.call("/sandbox/users", { json: { user_id: USER } })).text).toMatch(
    /server_error.*can't be used/,
  );
  await new Device().fails(["sandbox", "health", sandbox.url], "server_busy", "not healthy");
  fs.rmdirSync(path.join(state, "draft"));
  await new Device().text(["sandbox", "health", sandbox.url]);
  expect([fs.readdirSync(path.join(state, "users")), await sandbox.control("users")]).toEqual([[], []]);
});

test("simulated devices are kept, and one whose key is gone is replaced", async () => {
  const { state, sandbox, again } = await restartable("--simulate", "--tls");
  const devicesAfterApproval = async (running) => {
    const { id } = await running.ask();
    await expect.poll(() => running.status(id)).toBe("approved");
    const devices = await ids(running, "devices");
    await kill(running);
    return devices;
  };
  const first = await devicesAfterApproval(sandbox);
  expect(await devicesAfterApproval(await again())).toEqual(first);
  fs.rmSync(path.join(state, "simulated"), { recursive: true });
  expect(await devicesAfterApproval(await again())).toEqual([expect.not.stringMatching(first[0])]);
});

test("an edit of the config reaches its users, who keep their devices", async () => {
  const config = file("sandbox.toml", `[[users]]\nid = "${USER}"\nname = "Before"`);
  const { sandbox, again } = await restartable("--config", config);
  const { id } = await sandbox.enroll(sandbox.device(), USER, ["--key", "es256"]);
  await kill(sandbox);
  fs.writeFileSync(config, `[[users]]\nid = "${USER}"\nname = "After"`);
  const second = await again();
  expect([await second.control("users"), await ids(second, "devices")]).toMatchObject([
    [{ name: "After" }],
    [id],
  ]);
});

test("a folder that can't be used is refused with the cause, and left as it is", async () => {
  const { state, sandbox } = await restartable();
  const refused = (at, message, kind = "bad_file") =>
    new Device().fails(["sandbox", "--state", at], kind, message);
  await sandbox.control("users", { user_id: USER });
  await refused(state, "another sandbox is using it");
  await kill(sandbox);
  const mine = file("ca.pem", "mine");
  await refused(path.dirname(mine), "holds other files");
  expect(fs.readdirSync(path.dirname(mine))).toEqual(["ca.pem"]);
  await refused(mine, "Give a folder");

  const user = `users/${fs.readdirSync(`${state}/users`)[0]}`;
  for (const [name, damage, message] of [
    [user, (text) => text.slice(0, 40), `${user} can't be read`],
    ["identity.json", (text) => text.slice(0, 40), "identity.json can't be read"],
    ["identity.json", (text) => text.replace('"format": 1', '"format": 2'), "newer version"],
  ]) {
    const [at, sound] = [path.join(state, name), fs.readFileSync(path.join(state, name), "utf8")];
    fs.writeFileSync(at, damage(sound));
    await refused(state, message);
    expect(fs.readFileSync(at, "utf8")).toBe(damage(sound));
    fs.writeFileSync(at, sound);
  }
  await startServer(() => {}, "utf8", Number(new URL(sandbox.url).port));
  await refused(state, "the state folder remembers", "cant_listen");
});

test("a folder in the first format opens", async () => {
  const state = path.join(folder(), "state");
  fs.cpSync(path.join(ROOT, "tests/fixtures/sandbox-state-1"), state, { recursive: true });
  const sandbox = await startSandbox([
    "--state",
    state,
    "--tls",
    "--listen",
    `127.0.0.1:${await freePort()}`,
  ]);
  const methods = await (await sandbox.management())("/users/auth0%7C1/authentication-methods");
  expect(methods.body.map(({ type }) => type)).toEqual(["guardian", "totp", "totp", "recovery-code"]);
  expect(await sandbox.control("users")).toMatchObject([{ name: "Test User", claims: { plan: "gold" } }]);
});

test("the certificate has each --name, and health needs no token", async () => {
  const sandbox = await startSandbox(["--name", "assent", "--name", "10.1.2.3"], {
    env: { ASSENT_SANDBOX_TOKEN: "t" },
  });
  const socket = tls.connect({
    host: "127.0.0.1",
    port: new URL(sandbox.url).port,
    servername: "assent",
    ca: sandbox.ca,
  });
  await once(socket, "secureConnect");
  expect(socket.getPeerCertificate().subjectaltname).toMatch("IP Address:10.1.2.3");
  socket.destroy();
  expect(await sandbox.device().json(["sandbox", "health", sandbox.url])).toEqual({ status: "ok" });
  await new Device().fails(["sandbox", "health", sandbox.url], "tls", "--ca");
  await new Device().fails(["sandbox", "--name", "assent:8443"], "usage", "with no port");
});

test("a change that can't be written is never made, all else goes on, and roles are kept", async () => {
  const { state, sandbox, again } = await restartable();
  const manage = await sandbox.management();
  await sandbox.control("users", { user_id: USER, name: "Before" });
  const role = (await manage("/roles", { json: { name: "Clerk" } })).body;
  await manage(`/users/${USER}/roles`, { json: { roles: [role.id] } });

  // Every file is written under this name first.
  fs.mkdirSync(`${state}/draft`);
  const replies = await Promise.all([
    sandbox.call("/sandbox/users", { json: { user_id: "auth0|2" } }),
    ...["A", "B", "C"].map((name) => manage(`/users/${USER}`, { method: "PATCH", json: { name } })),
    manage("/roles", { json: { name: "Other" } }),
    sandbox.call("/.well-known/jwks.json"),
    manage("/users"),
  ]);
  expect(replies.map((it) => it.status)).toEqual([500, 500, 500, 500, 500, 200, 200]);
  fs.rmdirSync(`${state}/draft`);
  await sandbox.control("users", { user_id: "auth0|3" });
  const expected = [{ user_id: USER, name: "Before" }, { user_id: "auth0|3" }];
  expect(await sandbox.control("users")).toMatchObject(expected);
  await kill(sandbox);
  expect(await (await again()).control("users")).toMatchObject(expected);
  const lists = [await manage("/roles"), await manage(`/users/${USER}/roles`)];
  expect(lists.map((it) => it.body)).toEqual([[role], [role]]);
});
