// oidc-provider at its quickest: its built-in keys, and a hook that approves at once.
import { createServer } from "node:http";
import Provider from "oidc-provider";

const server = createServer().listen(0, "127.0.0.1", () => {
  const url = `http://127.0.0.1:${server.address().port}`;
  const client = {
    client_id: "app",
    client_secret: "secret",
    token_endpoint_auth_method: "client_secret_post",
    grant_types: ["urn:openid:params:grant-type:ciba", "client_credentials"],
    response_types: [],
    backchannel_token_delivery_mode: "poll",
  };
  const ciba = {
    enabled: true,
    processLoginHint: (_, hint) => hint,
    validateBindingMessage: () => {},
    validateRequestContext: () => {},
    verifyUserCode: () => {},
    async triggerAuthenticationDevice(_, request) {
      const grant = new provider.Grant({ clientId: "app", accountId: request.accountId });
      grant.addOIDCScope("openid");
      await grant.save();
      await provider.backchannelResult(request, grant);
    },
  };
  const provider = new Provider(url, {
    clients: [client],
    findAccount: (_, id) => ({ accountId: id, claims: () => ({ sub: id }) }),
    features: { ciba, clientCredentials: { enabled: true }, devInteractions: { enabled: false } },
  });
  server.on("request", provider.callback());
  console.log(`listening on ${url}`);
});
