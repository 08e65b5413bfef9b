// FCM at Google's own names and ports, which ./hosts leads to stand-ins, and through real proxies.
import fs from "node:fs";
import https from "node:https";
import net from "node:net";
import os from "node:os";
import { buffer } from "node:stream/consumers";
import tls from "node:tls";
import { beforeAll, expect, test } from "vitest";
import { makeCertificate } from "../support/certificates.js";
import { afterwards } from "../support/cleanup.js";
import { Fcm, FIREBASE } from "../support/fcm.js";
import { Device, file, start } from "../support/programs.js";
import { startSandbox } from "../support/sandbox.js";
import { freePort, reply } from "../support/server.js";

const [MCS, CALLS] = ["127.0.0.2", "127.0.0.3"];

beforeAll(() => {
  expect(Object.keys(os.networkInterfaces()), "Run scripts/platforms/network.").toEqual(["lo"]);
  expect(fs.readFileSync("/etc/hosts", "utf8")).toMatch(`${MCS} mtalk.google.com`);
});

async function listen(server, host, port) {
  const sockets = [];
  server.on("connection", (socket) => sockets.push(socket));
  await new Promise((resolve) => server.listen(port, host, resolve));
  afterwards(() => server.close() && sockets.forEach((socket) => socket.destroy()));
}

async function enrolledThroughGoogle(mcsPorts, env) {
  const [fcm, sandbox] = [new Fcm(), await startSandbox()];
  const { key, cert, ca } = await makeCertificate(
    "DNS:*.google.com,DNS:*.clients.google.com,DNS:*.googleapis.com",
  );
  const answer = async (request, response) =>
    reply(response, ...fcm.answer(request, (await buffer(request)).toString("latin1")));
  await listen(https.createServer({ key, cert }, answer), CALLS, 443);
  for (const port of mcsPorts)
    await listen(
      tls.createServer({ key, cert }, (it) => fcm.accept(it)),
      MCS,
      port,
    );
  const device = new Device({ ASSENT_FCM_HTTP: "", ASSENT_FCM_MCS: "", ASSENT_CA_FILE: ca, ...env });
  await device.json(["fcm", "setup", "-"], { input: FIREBASE });
  await device.json(["enroll", (await sandbox.uri()).replace("&push=stream", ""), "--key", "es256"]);
  const approves = async () => {
    device.start(["listen", "--approve-all"]);
    const { id, push } = await sandbox.ask();
    fcm.send(fcm.token, push);
    await expect.poll(() => sandbox.status(id)).toBe("approved");
    return [...fcm.sockets].map((socket) => socket.localPort);
  };
  return { device, approves };
}

async function startProxy(program, args) {
  const port = await freePort();
  const proxy = start(program, args(port));
  const isUp = () =>
    new Promise((resolve) => {
      const socket = net.connect(port, "127.0.0.1", () => resolve(Boolean(socket.destroy())));
      socket.on("error", () => resolve(false));
    });
  await expect.poll(isUp).toBe(true);
  return { proxy, address: `127.0.0.1:${port}` };
}

test("it takes port 5228 where that is open", async () => {
  expect(await (await enrolledThroughGoogle([5228, 443])).approves()).toEqual([5228]);
});

test.for(["refused", "silent"])(
  "it falls back to 443 where 5228 is %s, and doctor finds no fault",
  async (how) => {
    if (how === "silent") await listen(net.createServer(), MCS, 5228);
    const { device, approves } = await enrolledThroughGoogle([443]);
    expect(await approves()).toEqual([443]);
    expect((await device.json(["doctor"])).find(({ topic }) => topic === "push").finding).toBe("fine");
  },
);

test("it goes through tinyproxy, which wants a password and opens only 443", async () => {
  const config = (port) =>
    `Port ${port}\nListen 127.0.0.1\nConnectPort 443\nBasicAuth me hush\nLogLevel Connect\nTimeout 60\n`;
  const { proxy, address } = await startProxy("tinyproxy", (port) => [
    "-d",
    "-c",
    file("conf", config(port)),
  ]);
  const { device, approves } = await enrolledThroughGoogle([5228, 443], {
    HTTPS_PROXY: `http://me:hush@${address}`,
  });
  expect(await approves()).toEqual([443]);
  for (const host of ["fcmregistrations.googleapis.com", "mtalk.google.com"])
    await proxy.says(`CONNECT ${host}:443`);

  const { stdout } = await device.run(["doctor"], {
    env: { HTTPS_PROXY: `http://me:wrong-word@${address}` },
  });
  expect(stdout).toMatch(/FAILED Push.*port 5228: the proxy.*port 443: the proxy/);
  expect(stdout).not.toMatch("wrong-word");
});

test.for([
  ["socks5", CALLS, MCS],
  ["socks5h", "fcmregistrations.googleapis.com", "mtalk.google.com"],
])("it goes through microsocks, as %s", async ([scheme, calls, mcs]) => {
  const flags = (port) => ["-i", "127.0.0.1", "-p", String(port), "-u", "me", "-P", "hush"];
  const { proxy, address } = await startProxy("microsocks", flags);
  const { approves } = await enrolledThroughGoogle([5228], { ALL_PROXY: `${scheme}://me:hush@${address}` });
  expect(await approves()).toEqual([5228]);
  for (const target of [`${calls}:443`, `${mcs}:5228`]) await proxy.says(`connected to ${target}`);
});
