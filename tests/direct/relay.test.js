import { expect, test } from "vitest";
import { approving, meddler, paired, sandboxRelay } from "../support/direct.js";
import { directCases } from "./cases.js";

directCases(sandboxRelay);

test("an ask says nothing of one broken connection, and warns once of trouble that lasts", async () => {
  const relay = await meddler(await sandboxRelay());
  const { asker, alice } = await paired(relay.url);
  const askAndCut = async (refusesListeners) => {
    await expect.poll(relay.listeners).toBe(0);
    const asking = asker.start(["ask", "alice", "Go?"]);
    await expect.poll(relay.listeners).toBe(1);
    relay.refusesListeners = refusesListeners;
    relay.cut();
    return asking;
  };

  const quiet = await askAndCut(false);
  await approving(alice, "--count", "1").ended;
  expect(await quiet.ended).toMatchObject({ code: 0, stderr: "" });

  const troubled = await askAndCut(true);
  await troubled.says("(429)");
  relay.refusesListeners = false;
  approving(alice);
  expect((await troubled.ended).code).toBe(0);
  expect(troubled.stderr.match(/keeps trying/g)).toHaveLength(1);
});
