import { expect, test } from "assent-sandbox/vitest";
import { Agent } from "./agent.js";

test.concurrent("the agent buys nothing that the user rejects", async ({ assent }) => {
  await assent.setRules('[[rule]]\nanswer = "reject"');
  const agent = new Agent(assent.env);
  await expect(agent.buy("auth0|1", "120.00")).rejects.toMatchObject({ cause: { error: "access_denied" } });
  expect(agent.orders).toEqual([]);
});

test.concurrent("the agent buys nothing once the request has expired", async ({ assent }) => {
  const agent = new Agent(assent.env);
  const buying = agent.buy("auth0|1", "120.00").catch((error: unknown) => error);
  await assent.nextRequest("auth0|1");
  await assent.advanceClock(300);
  expect(await buying).toMatchObject({ cause: { error: "access_denied" } });
  expect(agent.orders).toEqual([]);
});
