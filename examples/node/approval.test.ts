import { expect, test } from "assent-sandbox/vitest";
import { Agent } from "./agent.js";

test("the agent buys only after the user approves exactly this amount", async ({ assent }) => {
  const agent = new Agent(assent.env);
  const buying = agent.buy("auth0|1", "120.00");
  const request = await assent.nextRequest("auth0|1");
  expect(request.text).toContain("Payment of 120.00 EUR");
  expect(agent.orders).toEqual([]);
  await Promise.all([assent.approve(request), buying]);
  expect(agent.orders).toEqual(["120.00"]);
});
