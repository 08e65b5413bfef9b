// Logins at real Keycloak and oidc-provider, through the sandbox's channel. `assent request` is the
// application, so its exit code is the server's own verdict.
import { beforeAll, describe, expect, test } from "vitest";
import { lasting } from "../support/cleanup.js";
import { approving, Asker, rejecting, sandboxRelay } from "../support/direct.js";
import { SECRET, STARTING, startKeycloak, startOidcProvider } from "../support/peers.js";
import { Device, file } from "../support/programs.js";
import { API, PAYMENT, startSandbox } from "../support/sandbox.js";
import { freePort } from "../support/server.js";

const RULES = `
[[rule]]
user = "rejects"
answer = "reject"
[[rule]]
user = "reports"
answer = "reject"
reason = "hack"
[[rule]]
user = "approves"
answer = "approve"
`;
const simulating = () => ["--simulate", "--rules", file("rules.toml", RULES)];
const application = () => new Device({ ASSENT_CLIENT_ID: "app", ASSENT_CLIENT_SECRET: SECRET });
const ask = (issuer, user, ...more) => [
  "request",
  "--domain",
  issuer,
  "--login-hint",
  user,
  "--binding-message",
  "40-17-62",
  ...more,
];

describe("Keycloak", () => {
  let listen, realm, briefRealm;
  beforeAll(async () => {
    listen = `127.0.0.1:${await freePort()}`;
    const keycloak = await lasting(() => startKeycloak(`http://${listen}/ciba-channel`));
    realm = await keycloak.addRealm("test", ["approves", "rejects", "reports", "alice"], 120);
    briefRealm = await keycloak.addRealm("brief", ["alice"], 10);
  }, STARTING);
  const sandboxFor = (realm, ...more) => startSandbox(["--listen", listen, "--keycloak", realm, ...more]);

  test("simulated devices approve at once, and reject", async () => {
    const sandbox = await sandboxFor(realm, ...simulating());
    for (let round = 0; round < 5; round++) {
      const { claims } = await application().json(ask(realm, "approves"));
      expect(claims).toMatchObject({ iss: realm, aud: "app", preferred_username: "approves" });
    }
    await application().fails(ask(realm, "rejects"), "denied", "denied");
    await application().fails(ask(realm, "reports"), "denied", "denied");
    const requests = await sandbox.control("requests");
    expect(requests.map(({ callback, client_id }) => `${client_id} ${callback}`)).toEqual(
      Array(7).fill("app confirmed"),
    );
  });

  test("`assent channel` asks paired devices, and calls back only on a receipt", async () => {
    const asker = new Asker(await sandboxRelay());
    const [yes, no] = [approving(await asker.pair("approves")), rejecting(await asker.pair("rejects"))];
    await asker.pair("alice");
    const channel = asker.start(["channel", "keycloak", "--realm", realm, "--listen", listen, "--json"]);
    await channel.says("url");
    const tokens = await application().json(ask(realm, "approves"));
    expect(tokens.claims.preferred_username).toBe("approves");
    await yes.says(/40-17-62.*"application":"app"/);
    await application().fails(ask(realm, "rejects"), "denied", "denied");
    expect((await application().run(ask(realm, "reports"))).code).not.toBe(0);
    await channel.says("is not paired here");

    const body = JSON.stringify({ login_hint: "approves", scope: "openid" });
    for (const bearer of ["", tokens.access_token, tokens.id_token]) {
      const headers = { authorization: `Bearer ${bearer}` };
      expect((await fetch(`http://${listen}/`, { method: "POST", body, headers })).status).toBe(401);
    }
    expect([yes, no].map((it) => it.lines().length)).toEqual([1, 1]);
    await asker.text(["verify", "-"], { input: channel.lines()[1] });
    await channel.stop();

    await asker.start(["channel", "keycloak", "--realm", briefRealm, "--listen", listen]).says("Waiting");
    await application().fails(ask(briefRealm, "alice"), "expired", "");
  });

  test("an enrolled device sees the request, and a lost reply does not repeat the callback", async () => {
    const [sandbox, device] = [await sandboxFor(realm), new Device()];
    await application().fails(ask(realm, "alice"), "server_busy", "503");
    await sandbox.enroll(device, "alice");
    await sandbox.control("faults", { route: "/resolve-transaction", fault: "drop_reply", times: 1 });
    const listener = device.start(["listen", "--approve-all"]);

    expect((await application().json(ask(realm, "alice"))).claims.preferred_username).toBe("alice");
    await listener.says(/40-17-62[^]*openid/);
    expect(await sandbox.calls("/callback")).toMatchObject([{ status: 200 }]);
  });

  test("a login that is left expires at both ends", async () => {
    const sandbox = await sandboxFor(briefRealm, ...simulating());
    await application().fails(ask(briefRealm, "alice"), "expired", "no answer");
    await expect
      .poll(() => sandbox.control("requests"))
      .toMatchObject([{ status: "expired", callback: "waiting" }]);
  });
});

describe("oidc-provider", () => {
  async function started() {
    const port = await freePort();
    const issuer = `http://127.0.0.1:${port}`;
    const sandbox = await startSandbox(["--callback", `${issuer}/callback`, ...simulating()]);
    await startOidcProvider(port, `${sandbox.url}/ciba-channel`);
    return { issuer, sandbox };
  }

  test("a payment's details reach the device, and come back in the tokens", async () => {
    const { issuer, sandbox } = await started();
    const tokens = await application().json(
      ask(issuer, "approves", "--resource", API, "--authorization-details", JSON.stringify([PAYMENT])),
    );
    expect(tokens).toMatchObject({
      claims: { iss: issuer, sub: "approves" },
      authorization_details: [PAYMENT],
    });
    expect(sandbox.process.lines()[1]).toMatchObject({
      binding_message: "40-17-62",
      audience: API,
      authorization_details: [PAYMENT],
      confirmed: true,
      outcome: "confirmed",
    });
  });

  test("a login is rejected, and another left to expire", async () => {
    const { issuer, sandbox } = await started();
    await application().fails(ask(issuer, "rejects"), "denied", "denied");
    await application().fails(ask(issuer, "alice", "--requested-expiry", "3"), "expired", "no answer");
    expect(await sandbox.control("requests")).toMatchObject([
      { status: "expired" },
      { status: "rejected", callback: "confirmed" },
    ]);
  });
});
