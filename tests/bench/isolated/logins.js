// 25 tests, each with a tenant of its own: it asks, reads, approves, and takes the tokens.
import { expect, test } from "assent-sandbox/vitest";

for (let number = 0; number < 25; number++)
  test(`login ${number}`, async ({ assent }) => {
    const client = { client_id: assent.env.AUTH0_CLIENT_ID, client_secret: assent.env.AUTH0_CLIENT_SECRET };
    const post = async (route, form) =>
      (
        await fetch(assent.url + route, { method: "POST", body: new URLSearchParams({ ...client, ...form }) })
      ).json();
    const login_hint = JSON.stringify({ format: "iss_sub", iss: `${assent.url}/`, sub: "auth0|1" });
    const { auth_req_id } = await post("/bc-authorize", {
      login_hint,
      scope: "openid",
      binding_message: "Hello",
    });
    const request = await assent.nextRequest();
    expect(request.text).toContain("Hello");
    await assent.approve(request);
    const grant_type = "urn:openid:params:grant-type:ciba";
    expect(await post("/oauth/token", { grant_type, auth_req_id })).toHaveProperty("id_token");
  });
