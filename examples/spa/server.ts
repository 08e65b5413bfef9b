// Serves the page, and its one API route.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { createRemoteJWKSet, jwtVerify } from "jose";
import ts from "typescript";
import { Agent, type Settings } from "../node/agent.js";

const read = (name: string): string => readFileSync(new URL(name, import.meta.url), "utf8");

/** Serves it on a free port, and gives its address. */
export async function openShop(settings: Settings): Promise<string> {
  const issuer = `https://${settings.AUTH0_DOMAIN}/`;
  const keys = createRemoteJWKSet(new URL(".well-known/jwks.json", issuer));
  const files: Record<string, [type: string, text: string]> = {
    "/": ["text/html", read("index.html")],
    "/domain": ["text/plain", settings.AUTH0_DOMAIN],
    "/page.js": ["text/javascript", ts.transpile(read("page.ts"), { target: ts.ScriptTarget.ES2022 })],
    "/sdk.js": [
      "text/javascript",
      read("node_modules/@auth0/auth0-spa-js/dist/auth0-spa-js.production.esm.js"),
    ],
  };

  async function pay({ headers }: IncomingMessage): Promise<string> {
    const token = headers.authorization?.replace("Bearer ", "") ?? "";
    const { payload } = await jwtVerify(token, keys, { issuer, audience: "https://api.example.com" });
    await new Agent(settings).buy(payload.sub ?? "", "120.00");
    return "Paid 120.00";
  }

  const server = createServer(async (request, response) => {
    if (request.method === "POST") return response.end(await pay(request).catch(() => "Nothing was paid"));
    const file = files[request.url?.split("?")[0] ?? ""];
    if (file) response.setHeader("content-type", file[0]).end(file[1]);
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
