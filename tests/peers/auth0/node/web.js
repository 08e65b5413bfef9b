// A web application on express-openid-connect, and an API on express-oauth2-jwt-bearer. The first argument
// has whatever differs from the SDK's defaults.
import express from "express";
import { auth as bearer, claimEquals, claimIncludes, requiredScopes } from "express-oauth2-jwt-bearer";
import openid from "express-openid-connect";
import { PAYMENT } from "./shared.js";

const { AUTH0_DOMAIN, AUTH0_CLIENT_ID: clientID, PORT } = process.env;
const [issuerBaseURL, baseURL] = [`https://${AUTH0_DOMAIN}`, `http://localhost:${PORT}`];
const [app, secret] = [express(), "only for the cookies of this test"];

const showToken = (request, response) => response.json(request.auth.payload);
app.use("/api", bearer({ issuerBaseURL, audience: PAYMENT.authorizationParams.audience }));
app.get("/api/scope", requiredScopes("read:orders"), showToken);
app.get("/api/permission", claimIncludes("permissions", "read:orders"), showToken);
app.get("/api/organization", claimEquals("org_id", "org_acme"), showToken);

app.use(
  openid.auth({
    issuerBaseURL,
    baseURL,
    clientID,
    secret,
    authRequired: false,
    ...JSON.parse(process.argv[2]),
  }),
);
app.get("/", ({ oidc }, response) =>
  response.json({ user: oidc.idTokenClaims, token: oidc.accessToken?.access_token }),
);
app.get("/ask", (request, response) =>
  response.oidc.login({ returnTo: "/", authorizationParams: { ...request.query } }),
);
app.use((error, request, response, next) =>
  error.status ? response.status(error.status).json({ error: error.error ?? error.code }) : next(error),
);
app.listen(PORT, "localhost", () => console.log(baseURL));
