// Auth0's SDKs, as the registries have them, against a strict sandbox. Their programs are in `auth0/`.
import path from "node:path";
import { decodeJwt } from "jose";
import { expect, test } from "vitest";
import { converse, tenant, tenantWithUser } from "../support/auth0.js";
import { linkOn, open, Visitor } from "../support/browser.js";
import { compileOnGuardian, hasGuardian } from "../support/java.js";
import { folder, start, succeeds, TARGET } from "../support/programs.js";
import { startSandbox, USER } from "../support/sandbox.js";
import { freePort } from "../support/server.js";

const at = (name) => path.join(import.meta.dirname, "auth0", name);
const PYTHON = path.join(TARGET, "peers/auth0/bin/python");
const JARS = path.join(TARGET, "peers/java");

/** Java reads no variable that names a CA. */
async function javaTrusting({ ca_file }) {
  const store = path.join(folder(), "trust.p12");
  await succeeds("keytool", [
    "-importcert",
    "-noprompt",
    "-file",
    ca_file,
    "-keystore",
    store,
    "-storepass",
    "sandbox",
  ]);
  return [`-Djavax.net.ssl.trustStore=${store}`, "-Djavax.net.ssl.trustStorePassword=sandbox"];
}

test.for([
  ["auth0 for Node.js", () => ["node", [at("node/management.js")]]],
  ["go-auth0", () => [path.join(TARGET, "peers/go-auth0"), []]],
  [
    "auth0-java",
    async (sandbox) => [
      "java",
      [...(await javaTrusting(sandbox)), "-cp", `${JARS}/auth0/*`, at("java/Management.java")],
    ],
  ],
])("%s makes a user, finds them, has them enroll, asks them and deletes them", async ([, command]) => {
  const { sandbox, env, device } = await tenant();
  const next = converse(...(await command(sandbox)), env);
  const page = await new Visitor(sandbox).visit(await next());
  const account = await device.json(["enroll", linkOn(page.text)]);
  device.start(["listen", "--approve-all"]);
  const { user_id, refusal, device: found, id_token } = await next("enrolled");
  expect(refusal).toMatch("No eligible notification channels were found");
  expect([user_id, found, decodeJwt(id_token).sub]).toEqual([account.user_id, account.id, account.user_id]);
  expect(await sandbox.control("users")).toEqual([]);
});

const AGENTS = [
  ["@auth0/ai", "node", at("node/agent.js")],
  ["auth0-ai", PYTHON, at("agent.py")],
];
const DENIED = {
  code: "ASYNC_AUTHORIZATION_ACCESS_DENIED",
  message: "The end-user denied the authorization request or it has been expired",
};

test.for(AGENTS)(
  "%s blocks a tool until it is approved, and never runs a rejected one",
  async ([, program, script]) => {
    const { env, device } = await tenantWithUser();
    const call = converse(program, [script, "block"], env);
    const answering = (flag) => device.text(["listen", flag, "--count", "1"]);
    expect((await Promise.all([call("first"), answering("--reject-all")]))[0]).toMatchObject(DENIED);
    const [{ runs, access_token }] = await Promise.all([call("second"), answering("--approve-all")]);
    expect([runs, decodeJwt(access_token)]).toMatchObject([
      1,
      { scope: "openid stock:trade", authorization_details: [{ amount: "30.00" }] },
    ]);
  },
);

test.for(AGENTS)(
  "%s interrupts a tool, is slowed down, and resumes it with one push",
  async ([name, program, script]) => {
    const { sandbox, env, device } = await tenantWithUser(["--interval", "30"]);
    const call = converse(program, [script, "interrupt"], env);
    expect(await call("only")).toMatchObject({
      code: expect.stringMatching(/AUTHORIZATION_PENDING$/),
      message: "The end-user authorization is pending",
    });
    expect(await call("only")).toMatchObject({
      code: expect.stringMatching(/AUTHORIZATION_POLLING_ERROR$/),
      message: "You are polling faster than allowed. Try again in 60 seconds.",
      ...(name === "@auth0/ai" && { wait: 60 }),
    });
    await device.text(["listen", "--approve-all", "--count", "1"]);
    expect(await call("only")).toMatchObject({ runs: 1 });
    expect(await sandbox.pushes()).toHaveLength(1);
  },
);

test("auth0-server-python logs in, asks and logs out", async () => {
  const { sandbox, env, device } = await tenantWithUser();
  device.start(["listen", "--approve-all"]);
  const [next, visitor] = [converse(PYTHON, [at("server.py")], env), new Visitor(sandbox)];
  const { logout, ...result } = await next((await visitor.logIn(await next(), USER)).location);
  expect(result).toEqual({ name: "Test User", details: [{ type: "money_transfer" }] });
  expect((await visitor.visit(logout)).location).toBe("http://localhost:3000/");
});

async function startNext(env) {
  const options = {
    cwd: at("node"),
    env: { ...env, AUTH0_SECRET: "0".repeat(64), NEXT_TELEMETRY_DISABLED: "1" },
  };
  const next = at("node/node_modules/.bin/next");
  await succeeds(next, ["build"], options);
  return start(next, ["start", "--hostname", "127.0.0.1", "--port", new URL(env.APP_BASE_URL).port], options);
}

test.for([
  ["@auth0/auth0-server-js", (env) => start("node", [at("node/shop.js")], { env })],
  ["@auth0/nextjs-auth0", startNext],
])(
  "in a browser, a shop on %s logs in, has a payment approved, and logs out",
  { timeout: 300_000 },
  async ([, serve]) => {
    const { sandbox, env, device } = await tenantWithUser();
    const APP_BASE_URL = `http://127.0.0.1:${await freePort()}`;
    await (await serve({ ...env, APP_BASE_URL })).says("Ready");
    const page = await open(APP_BASE_URL);
    await page.getByText("Log in").click();
    await page.getByRole("button", { name: "Test User" }).click();
    await page.getByText("Hello, Test User").waitFor();

    const [approval] = await Promise.all([
      device.json(["listen", "--approve-all", "--count", "1"]),
      page.getByRole("button", { name: "Pay" }).click(),
    ]);
    expect(approval).toMatchObject({ authorization_details: [{ instructedAmount: { amount: "24.50" } }] });
    await page.getByText("Paid 24.50").waitFor();

    await page.getByText("Log out").click();
    await page.getByText("Log in").click();
    await page.getByText("Who logs in").waitFor();
    const refused = (await sandbox.control("journal")).filter(
      ({ error }) => error && error !== "authorization_pending",
    );
    expect(refused).toEqual([]);
  },
);

test.skipIf(!hasGuardian)(
  "com.auth0.android:guardian is a device: it enrolls, makes a code, reads a consent, answers and leaves",
  async () => {
    const sandbox = await startSandbox(["--strict"]);
    const classPath = ["-cp", (await compileOnGuardian(at("java/Phone.java"))).join(":")];
    const next = converse("java", [...classPath, "Phone", sandbox.url, await sandbox.uri()]);
    const { code: otp } = await next();
    const login = await sandbox.control("mfa-tokens", { user_id: USER });
    const grant_type = "http://auth0.com/oauth/grant-type/mfa-otp";
    expect((await sandbox.token({ grant_type, otp, ...login })).status).toBe(200);
    for (const outcome of [{ status: "approved" }, { status: "rejected", reason: "hack" }]) {
      const { id, push } = await sandbox.ask();
      expect(await next(JSON.stringify(push))).toEqual({ message: "12-34-56", place: "Lisbon, Portugal" });
      expect(await sandbox.request(id)).toMatchObject(outcome);
    }
    await expect.poll(() => sandbox.control("devices")).toEqual([]);
  },
);
