// A small web application on `@auth0/auth0-server-js`.
import { randomUUID } from "node:crypto";
import http from "node:http";
import { ServerClient } from "@auth0/auth0-server-js";
import { home, PAYMENT } from "./shared.js";

const { AUTH0_DOMAIN: domain, AUTH0_CLIENT_ID: clientId, AUTH0_CLIENT_SECRET: clientSecret } = process.env;
const base = process.env.APP_BASE_URL;

const values = new Map();
const store = {
  set: async (name, value, _remove, { browser }) => void values.set(`${browser} ${name}`, value),
  get: async (name, { browser }) => values.get(`${browser} ${name}`),
  delete: async (name, { browser }) => void values.delete(`${browser} ${name}`),
};
const auth0 = new ServerClient({
  domain,
  clientId,
  clientSecret,
  transactionStore: store,
  stateStore: store,
  authorizationParams: { redirect_uri: `${base}/auth/callback`, scope: "openid profile offline_access" },
});

/** Gives a page, or an address to go to. */
async function handle(url, context) {
  const user = await auth0.getUser(context);
  switch (url.pathname) {
    case "/auth/login":
      return auth0.startInteractiveLogin({}, context);
    case "/auth/callback":
      await auth0.completeInteractiveLogin(url, context);
      return new URL(base);
    case "/auth/logout":
      return auth0.logout({ returnTo: base }, context);
    case "/pay": {
      const { authorizationDetails, ...request } = PAYMENT;
      request.authorizationParams = {
        ...request.authorizationParams,
        authorization_details: JSON.stringify(authorizationDetails),
      };
      const paid = await auth0.loginBackchannel({ ...request, loginHint: { sub: user.sub } }, context);
      return home(user, paid.authorizationDetails);
    }
    default:
      return home(user);
  }
}

http
  .createServer(async (request, response) => {
    const browser = request.headers.cookie?.match(/shop=([\w-]+)/)?.[1] ?? randomUUID();
    response.setHeader("set-cookie", `shop=${browser}; Path=/; HttpOnly`);
    const result = await handle(new URL(request.url, base), { browser });
    if (result instanceof URL) response.writeHead(302, { location: result.href }).end();
    else response.writeHead(200, { "content-type": "text/html" }).end(result);
  })
  .listen(new URL(base).port, "127.0.0.1", () => console.log("Ready"));
