// A page in front of the agent.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { Agent, type Settings } from "./agent.js";

const PAGE = `<button>Buy</button> <output></output>
  <script>
    const output = document.querySelector("output");
    document.querySelector("button").onclick = async () => {
      output.value = "Check your device";
      output.value = await (await fetch("/", { method: "POST" })).text();
    };
  </script>`;

/** Serves it on a free port, and gives its address. */
export async function openShop(settings: Settings): Promise<string> {
  const agent = new Agent(settings);
  const server = createServer(async ({ method }, response) => {
    if (method !== "POST") return response.setHeader("content-type", "text/html").end(PAGE);
    const buying = agent.buy("auth0|1", "120.00");
    response.end(
      await buying.then(
        () => `Bought for ${agent.orders.join(", ")}`,
        () => "Nothing was bought",
      ),
    );
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
