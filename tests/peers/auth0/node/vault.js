// Two tools under `@auth0/ai`: one logs its user in by the device flow, and the other uses Token Vault.
import { createRequire } from "node:module";
import { createInterface } from "node:readline";
import { z } from "zod";

const sdk = createRequire(import.meta.url)("@auth0/ai-vercel");
const tool = (execute) => ({ description: "A tool", inputSchema: z.object({}), execute });

let refreshToken;
const logIn = new sdk.Auth0AI({ auth0: { clientId: "agent" } }).withDeviceAuthorizationFlow(
  {
    scopes: ["openid", "profile"],
    audience: "https://api.example.com",
    onAuthorizationRequest: async (response) => console.log(JSON.stringify(response)),
  },
  tool(() => ({ access_token: sdk.getDeviceAuthorizerCredentials().accessToken })),
);
const calendar = (connection) =>
  new sdk.Auth0AI().withTokenVault(
    { connection, scopes: ["calendar.read"], refreshToken: () => refreshToken },
    tool(() => ({ access_token: sdk.getAccessTokenFromTokenVault() })),
  );

// Each line is `login`, or a connection and a refresh token.
let calls = 0;
for await (const line of createInterface(process.stdin)) {
  const [name, token] = line.split(" ");
  refreshToken = token;
  sdk.setAIContext({ threadID: `thread${++calls}` });
  const called = (name === "login" ? logIn : calendar(name)).execute({}, { toolCallId: `call${calls}` });
  const outcome = await called.catch((interrupt) => interrupt);
  console.log(
    JSON.stringify(outcome.access_token ? outcome : { code: outcome.code, message: outcome.message }),
  );
}
