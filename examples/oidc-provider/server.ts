// A throwaway oidc-provider on loopback, with one client and the hook. Every login hint is a user.
import { generateKeyPairSync } from "node:crypto";
import { createServer } from "node:http";
import Provider from "oidc-provider";
import { sendToChannel, takeCallback } from "./hook.js";

const { PORT = "3000", CHANNEL = "http://127.0.0.1:8080/ciba-channel" } = process.env;
const issuer = `http://127.0.0.1:${PORT}`;

const provider = new Provider(issuer, {
  clients: [
    {
      client_id: "app",
      client_secret: "only-for-tests",
      token_endpoint_auth_method: "client_secret_post",
      grant_types: ["urn:openid:params:grant-type:ciba"],
      response_types: [],
      backchannel_token_delivery_mode: "poll",
      authorization_details_types: ["payment_initiation"],
    },
  ],
  jwks: { keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })] },
  findAccount: (_, id) => ({ accountId: id, claims: () => ({ sub: id }) }),
  features: {
    devInteractions: { enabled: false },
    ciba: {
      enabled: true,
      deliveryModes: ["poll"],
      processLoginHint: (_, hint) => hint,
      processLoginHintToken: () => undefined,
      validateRequestContext: () => undefined,
      verifyUserCode: () => undefined,
      triggerAuthenticationDevice: (_, request) => sendToChannel(CHANNEL, request),
    },
    resourceIndicators: {
      enabled: true,
      useGrantedResource: () => true,
      getResourceServerInfo: (_, resource) => ({ scope: "", audience: resource }),
    },
    richAuthorizationRequests: {
      enabled: true,
      types: { payment_initiation: { validate: () => undefined } },
      authorizationDetailsForGrantSource: (_, source) => source.rar,
      authorizationDetailsForAccessToken: (_, __, source) => source?.rar,
    },
  },
});

const serve = provider.callback();
createServer(async (request, response) => {
  if (request.url !== "/callback") return serve(request, response);
  response.writeHead(await takeCallback(provider, request).catch(() => 500)).end();
}).listen(Number(PORT), "127.0.0.1", () =>
  console.log(`Serving ${issuer}, with callbacks at ${issuer}/callback`),
);
