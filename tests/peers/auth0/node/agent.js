// A tool under `@auth0/ai`. Each line of input calls it once, and each line of output is what came of that.
import { createRequire } from "node:module";
import { createInterface } from "node:readline";
import { z } from "zod";

// Its ES modules need a bundler.
const { Auth0AI, setAIContext, getAsyncAuthorizationCredentials } = createRequire(import.meta.url)(
  "@auth0/ai-vercel",
);

let runs = 0;
const buy = new Auth0AI().withAsyncAuthorization(
  {
    userID: "auth0|1",
    bindingMessage: "Buy 3 shares",
    scopes: ["stock:trade"],
    audience: "https://api.example.com",
    authorizationDetails: ({ amount }) => [{ type: "money_transfer", amount }],
    onAuthorizationRequest: process.argv[2],
  },
  {
    description: "Buys shares",
    inputSchema: z.object({ amount: z.string() }),
    execute: () => ({ runs: ++runs, access_token: getAsyncAuthorizationCredentials().accessToken }),
  },
);

for await (const toolCallId of createInterface(process.stdin)) {
  setAIContext({ threadID: "thread" });
  const outcome = await buy.execute({ amount: "30.00" }, { toolCallId }).catch((interrupt) => interrupt);
  const { code, message } = outcome;
  console.log(JSON.stringify(code ? { code, message, wait: outcome.nextRetryInterval?.() } : outcome));
}
