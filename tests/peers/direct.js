// The direct protocol through the real ntfy.
import { expect, test } from "vitest";
import { directCases } from "../direct/cases.js";
import { approving, Asker, paired } from "../support/direct.js";
import { NTFY, startNtfy } from "../support/ntfy.js";
import { Device, folder, run } from "../support/programs.js";

directCases(() => startNtfy());

test("with ntfy's own limits, 64 KiB of details still get through", async () => {
  const { asker, alice } = await paired(await startNtfy([]));
  approving(alice);
  const input = { plan: "x".repeat(65_536) };
  expect(await asker.json(["ask", "alice", "Go?", "--details", "-"], { input })).toMatchObject({
    answer: "approve",
  });
});

test("a relay's access token is kept with the pairing, and is in the link only if that is asked for", async () => {
  const env = { NTFY_AUTH_FILE: `${folder()}/users.db`, NTFY_PASSWORD: "only-for-tests" };
  const relay = await startNtfy(["--auth-file", env.NTFY_AUTH_FILE, "--auth-default-access", "deny-all"]);
  await run(NTFY, ["user", "add", "--role", "admin", "team"], { env });
  const made = await run(NTFY, ["token", "add", "team"], { env });
  const withToken = { env: { ASSENT_RELAY_TOKEN: (made.stdout + made.stderr).match(/tk_\w+/)[0] } };
  const asker = new Asker(relay);
  await asker.fails(["pair", "alice", "--relay", relay], "refused", "ASSENT_RELAY_TOKEN");

  const [alice, bob] = [new Device(), new Device()];
  const first = await asker.invite("alice", ["--yes"], withToken);
  await alice.fails(["enroll", first.link], "refused", "ASSENT_RELAY_TOKEN");
  await alice.text(["enroll", first.link], withToken);
  await bob.text(["enroll", (await asker.invite("bob", ["--yes", "--share-token"], withToken)).link]);
  [alice, bob].forEach((it) => approving(it));
  expect(await asker.json(["ask", "alice,bob", "Go?", "--need", "2"])).toMatchObject({ answer: "approve" });
});
