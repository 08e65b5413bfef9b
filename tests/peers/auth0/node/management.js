// A user's whole life, with `auth0`. It prints a ticket's page, and goes on at the next line of input.
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { ManagementClient } from "auth0";
import { AuthenticationClient } from "auth0/legacy";

const { AUTH0_DOMAIN: domain, AUTH0_CLIENT_ID: clientId, AUTH0_CLIENT_SECRET: clientSecret } = process.env;
const management = new ManagementClient({ domain, clientId, clientSecret });
const { backchannel } = new AuthenticationClient({ domain, clientId, clientSecret });

const email = "new@example.com";
await management.users.create({ connection: "Username-Password-Authentication", email, password: "p" });
const [{ user_id }] = await management.users.listUsersByEmail({ email });
const ask = () => backchannel.authorize({ userId: user_id, scope: "openid", binding_message: "Hello" });
const refusal = await ask().catch((error) => error.error_description);
console.log((await management.guardian.enrollments.createTicket({ user_id })).ticket_url);
await once(process.stdin, "data");

const [{ id: device }] = await management.users.enrollments.get(user_id);
const { auth_req_id, interval } = await ask();
let tokens;
while (!tokens) {
  await setTimeout(interval * 1000);
  tokens = await backchannel.backchannelGrant({ auth_req_id }).catch((error) => {
    if (error.error !== "authorization_pending") throw error;
  });
}

// The pagers must come to an end.
const found = [];
for await (const user of await management.users.list({ q: `email:"${email}"` })) found.push(user.user_id);
for await (const method of await management.users.authenticationMethods.list(user_id)) found.push(method.id);
if (found.length !== 4) throw new Error(`The lists hold ${found}`);
await management.guardian.enrollments.delete(device);
await management.users.delete(user_id);
console.log(JSON.stringify({ user_id, refusal, device, id_token: tokens.id_token }));
process.stdin.destroy();
