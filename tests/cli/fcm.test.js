import { expect, test } from "vitest";
import { FIREBASE, startFcm } from "../support/fcm.js";
import { ASSENT, Device, EXIT_CODES, file, start } from "../support/programs.js";
import { enrolled, startSandbox, USER } from "../support/sandbox.js";

const setUp = (device, config = FIREBASE) => device.json(["fcm", "setup", "-"], { input: config });

/** A device whose links offer no stream, as a real tenant's don't. */
async function throughFcm(users = [USER]) {
  const [sandbox, fcm] = await Promise.all([startSandbox(), startFcm()]);
  const device = new Device(fcm.env);
  await setUp(device);
  const enroll = async (user) =>
    device.json(["enroll", (await sandbox.uri(user)).replace("&push=stream", ""), "--key", "es256"]);
  for (const user of users) expect((await enroll(user)).channel).toBe("fcm");
  const tokens = async () =>
    Object.fromEntries(
      (await sandbox.control("devices")).map(({ user_id, push_token }) => [user_id, push_token]),
    );
  /** Asks, and sends the push to the token that the tenant has. */
  const ask = async (user = USER, options) => {
    const request = await sandbox.ask({ user });
    fcm.send((await tokens())[user], request.push, options);
    return request;
  };
  const approved = ({ id }) => expect.poll(() => sandbox.status(id)).toBe("approved");
  return { sandbox, fcm, device, enroll, tokens, ask, approved };
}

test("requests for two accounts come over one connection, in both encryptions and split frames, and end in tokens", async () => {
  const { sandbox, fcm, device, ask, approved } = await throughFcm([USER, "auth0|2"]);
  fcm.splitsFrames = true;
  const listener = device.start(["listen", "--approve-all", "-vv"]);
  const terse = (message) => ({
    ...message,
    pairs: message.pairs.map(({ name, value }) => ({
      name,
      value: value.replace(/=+$/, "") + (name === "crypto-key" ? "; p256ecdsa=BAAA" : ""),
    })),
  });
  for (const [user, options] of [
    [USER],
    ["auth0|2", { version: "aesgcm" }],
    [USER, { version: "aesgcm", spoil: terse }],
  ]) {
    const request = await ask(user, options);
    await approved(request);
    expect((await sandbox.tokens(request.id)).id.sub).toBe(user);
  }
  await expect.poll(() => fcm.unacked).toEqual([]);
  expect(fcm.logins).toBe(1);
  const [[id, { token }], { auth }] = [[...fcm.devices][0], fcm.subscriptions.get(fcm.token)];
  const kept = Buffer.concat([...Object.values(device.files()), Buffer.from(listener.stderr)]);
  expect([id, token, auth, fcm.token].filter((secret) => kept.includes(secret))).toEqual([]);
});

test("a dropped connection loses nothing, and a redelivery is handled once, across a restart too", async () => {
  const { sandbox, fcm, device, ask, approved } = await throughFcm();
  fcm.losesAcks = true;
  const first = device.start(["listen", "--approve-all"]);
  await approved(await ask());
  fcm.drop();
  await approved(await ask());
  await first.says(/Approved[^]*Approved/);
  await first.stop();
  expect(fcm.unacked).toHaveLength(2);

  fcm.losesAcks = false;
  device.start(["listen", "--approve-all"]);
  await approved(await ask());
  await expect.poll(() => fcm.unacked).toEqual([]);
  expect(await sandbox.calls("/rich-consents")).toHaveLength(3);
  expect(await device.json(["history"])).toHaveLength(3);
});

test("what can't be decrypted, read or placed is acked, and the next push still works", async () => {
  const { fcm, device, ask, approved } = await throughFcm();
  await ask(USER, { spoil: (message) => ({ ...message, raw: message.raw.reverse() }) });
  await ask(USER, {
    spoil: (message) => ({
      ...message,
      raw: undefined,
      pairs: [{ name: "message_type", value: "deleted_messages" }],
    }),
  });
  fcm.send(fcm.token, { news: "not a Guardian push" });
  const listener = device.start(["listen", "--approve-all"]);
  await approved(await ask());
  await expect.poll(() => fcm.unacked).toEqual([]);
  await listener.says(/could not be decrypted/);
});

test("pings are answered, and a silent or oversized connection is opened again", async () => {
  const { fcm, device } = await throughFcm();
  const listener = device.start(["listen", "--approve-all"]);
  await listener.says("Listening");
  fcm.ping();
  await expect.poll(() => fcm.pings).toEqual([3]);
  [fcm.heartbeat, fcm.answersPings] = [500, false];
  for (const socket of fcm.sockets) fcm.write(socket, Buffer.of(8, 0xff, 0xff, 0xff, 0x7f));
  await listener.says("limit of 256 KiB");
  await listener.says("went silent");
  expect(fcm.pings).toEqual([3, 1]);
  await expect.poll(() => fcm.logins).toBe(3);
});

test.for(["while it listens", "while it is away"])(
  "refused %s, it registers again and tells each server until it confirms",
  async (when) => {
    const { sandbox, fcm, device, tokens, ask, approved } = await throughFcm([USER, "auth0|2"]);
    const [old, listen] = [fcm.token, () => device.start(["listen", "--approve-all"])];
    if (when === "while it listens") await listen().says("Listening");
    await sandbox.control("faults", {
      route: "/device-accounts",
      fault: "status",
      status: 503,
      retry_after: 3600,
      times: 3,
    });
    fcm.devices.clear();
    fcm.drop();
    if (when === "while it is away") listen();
    await expect
      .poll(
        async () => fcm.token !== old && Object.values(await tokens()).every((token) => token === fcm.token),
      )
      .toBe(true);
    await approved(await ask("auth0|2"));
    expect(fcm.devices.size).toBe(1);
  },
);

test("a refused login costs a check-in, and neither the device nor its token", async () => {
  const { fcm, device, ask, approved } = await throughFcm();
  const [devices, token, before] = [[...fcm.devices.keys()], fcm.token, fcm.checkIns];
  fcm.loginsToRefuse = 1;
  device.start(["listen", "--approve-all"]);
  await expect.poll(() => fcm.checkIns).toBe(before + 2);
  await approved(await ask());
  expect([[...fcm.devices.keys()], fcm.token]).toEqual([devices, token]);
});

test("setup outlasts a run of passing errors, and a setup that failed goes on with the same device", async () => {
  const fcm = await startFcm();
  const device = new Device(fcm.env);
  fcm.signUpErrors = [...Array(3).fill("PHONE_REGISTRATION_ERROR"), "TOO_MANY_REGISTRATIONS"];
  await device.fails(["fcm", "setup", "-"], "refused", "TOO_MANY_REGISTRATIONS", { input: FIREBASE });
  await setUp(device);
  expect(fcm.devices.size).toBe(1);
});

test.for([
  ["nothing", ["POST authTokens:generate", "PATCH registrations"]],
  ["subscriptions", ["POST authTokens:generate", "PATCH registrations", "POST registrations"]],
  ["installations", ["POST authTokens:generate", "POST installations", "POST registrations"]],
  ["devices", ["POST authTokens:generate", "DELETE registrations", "POST registrations"]],
])(
  "after a week, with %s forgotten by Google, the token is renewed as its SDK would",
  async ([lost, calls]) => {
    const { fcm, device, tokens } = await throughFcm();
    const old = fcm.token;
    fcm[lost]?.clear();
    fcm.calls = [];
    const env = { ...device.env, FAKETIME_DONT_FAKE_MONOTONIC: "1" };
    start("faketime", ["-f", "+8d", ASSENT, "listen", "--approve-all"], { env });
    await expect.poll(() => fcm.calls).toEqual(calls);
    await expect.poll(tokens).toEqual({ [USER]: fcm.token });
    expect(fcm.token === old).toBe(lost === "nothing");
  },
);

test("setting up again updates the accounts, and another project leaves them alone", async () => {
  const { sandbox, fcm, device, enroll, tokens, ask, approved } = await throughFcm();
  await sandbox.control("faults", { route: "/device-accounts", fault: "status", status: 403, times: 1 });
  expect(await device.run(["fcm", "setup", "-"], { input: FIREBASE })).toMatchObject({
    code: EXIT_CODES.refused,
    stderr: expect.stringContaining("lacks the new push token"),
  });
  expect((await device.run(["doctor"])).stdout).toMatch(/FAILED Push.*old push token/);
  await setUp(device, { ...FIREBASE, projectId: "other-project" });
  await enroll("auth0|2");
  expect(await tokens()).toEqual({
    [USER]: [...fcm.subscriptions.keys()][1],
    "auth0|2": expect.stringMatching(/^other-project/),
  });
  device.start(["listen", "--approve-all"]);
  for (const user of [USER, "auth0|2"]) await approved(await ask(user));
});

test("setup reads each form of the client settings, and says what anything else is", async () => {
  const fcm = await startFcm();
  const device = new Device(fcm.env);
  const { projectId, appId, apiKey } = FIREBASE;
  const android = {
    project_info: { project_id: projectId },
    client: [{ client_info: { mobilesdk_app_id: appId }, api_key: [{ current_key: apiKey }] }],
  };
  const script = `// apiKey: "old"\nconst firebaseConfig = {\n  apiKey: "${apiKey}",\n  projectId: '${projectId}',\n  appId: "${appId}"\n};\ninitializeApp(firebaseConfig);`;
  const fenced = ["```json", JSON.stringify(android, null, 2), "```"].join("\n");
  for (const config of [android, fenced, Buffer.from(`\ufeff${script}`, "utf16le")])
    expect(await setUp(device, config)).toEqual({ project_id: projectId });
  const fails = (input, kind, message, env) =>
    device.fails(["fcm", "setup", "-"], kind, message, { input, env });
  await fails(
    { type: "service_account", project_id: projectId, private_key: "hush" },
    "bad_config",
    /^(?!.*hush).*service-account key/,
  );
  await fails({ projectId, appId }, "bad_config", "no apiKey");
  await fails({ ...FIREBASE, apiKey: "wrong" }, "refused", "API key not valid");
  for (const name of ["ASSENT_FCM_HTTP", "ASSENT_FCM_MCS"])
    await fails(FIREBASE, "usage", "loopback", { [name]: "elsewhere.invalid:443" });
});

test("listen --stdin takes one push a line, from a log too, and ends with its input", async () => {
  const { sandbox, device } = await enrolled();
  const [plain, logged, sns, unpiped] = [
    await sandbox.ask(),
    await sandbox.ask(),
    await sandbox.ask(),
    await sandbox.ask(),
  ];
  const lines = [
    JSON.stringify(plain.push),
    "",
    "--------- beginning of main",
    `{"huge":"${"x".repeat(600_000)}"}`,
    `03-04 05:06:07.890 D/Push( 811): ${JSON.stringify(logged.push)}\r`,
    JSON.stringify(plain.push),
    JSON.stringify({ default: "", GCM: JSON.stringify({ data: sns.push }) }),
  ];
  expect(
    (await device.text(["listen", "--stdin"], { input: lines[0] })).match(/Left unanswered/g),
  ).toHaveLength(1);
  const listener = await device.run(["listen", "--stdin", "--approve-all", "--json"], {
    input: lines.join("\n"),
  });
  expect([listener.code, listener.lines().length]).toEqual([0, 3]);
  expect(listener.stderr).toMatch("too large");
  expect(await Promise.all([plain, logged, sns, unpiped].map(({ id }) => sandbox.status(id)))).toEqual([
    "approved",
    "approved",
    "approved",
    "pending",
  ]);
});

test("doctor checks everything, gives each fault its fix, and holds no secret", async () => {
  const { sandbox, fcm, device } = await throughFcm();
  await sandbox.enroll(device, "auth0|2");
  await sandbox.control("clock", { advance_seconds: 600 });
  const findings = (checks) => checks.map(({ topic, finding }) => `${topic} ${finding}`);
  const checks = await device.json(["doctor"]);
  expect(findings(checks)).toEqual([
    "home fine",
    "lock key_in_file",
    "server fine",
    "clock clock_wrong",
    "push fine",
    "push fine",
    "notifications no_notifications",
    "key_store not_offered",
    "key_store fine",
    "key_store not_offered",
  ]);
  expect(Math.abs(checks[3].clock_offset - 600)).toBeLessThan(5);

  const secure = await startSandbox(["--tls"]);
  await secure.enroll(new Device({ ASSENT_CA_FILE: secure.ca_file }, device.home));
  const secrets = [
    ...(await sandbox.control("devices")).map(({ push_token }) => push_token),
    [...fcm.devices.values()][0].token,
    USER,
  ];
  await sandbox.process.stop();
  fcm.devices.clear();
  const { code, stdout } = await device.run(["doctor"]);
  expect(code).not.toBe(0);
  for (const line of [
    /FAILED Server.*Check the network/,
    /FAILED Server.*--ca/,
    /FAILED Push.*FCM refuses/,
    /FAILED Push.*Could not connect/,
  ])
    expect(stdout).toMatch(line);
  expect(secrets.filter((secret) => stdout.includes(secret))).toEqual([]);
  expect((await new Device({}, file("not-a-folder", "")).run(["doctor"])).stdout).toMatch(/FAILED Home/);
});
