// Hands oidc-provider's CIBA requests to `assent sandbox --callback URL`, and takes the answers back.
import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { json } from "node:stream/consumers";
import { errors, type BackchannelAuthenticationRequest, type Provider } from "oidc-provider";

/** From each callback's bearer to its request's id. */
const waiting = new Map<string, string>();

/** For `features.ciba.triggerAuthenticationDevice`. */
export async function sendToChannel(
  channel: string,
  request: BackchannelAuthenticationRequest,
): Promise<void> {
  const bearer = randomUUID();
  waiting.set(bearer, request.jti);
  setTimeout(() => waiting.delete(bearer), request.remainingTTL * 1000).unref();

  const { binding_message, authorization_details, resource } = request.params ?? {};
  const reply = await fetch(channel, {
    method: "POST",
    headers: { authorization: `Bearer ${bearer}`, "content-type": "application/json" },
    body: JSON.stringify({
      login_hint: request.accountId,
      client_id: request.clientId,
      scope: request.scope,
      expires_in: request.remainingTTL,
      binding_message,
      authorization_details,
      resource,
    }),
  });
  if (reply.status !== 201) throw new errors.InvalidRequest("the user's device can't be reached");
}

/** For the route that `--callback` names. It gives the status to reply with. */
export async function takeCallback(provider: Provider, callback: IncomingMessage): Promise<number> {
  const bearer = callback.headers.authorization?.replace(/^Bearer /, "") ?? "";
  const id = waiting.get(bearer);
  waiting.delete(bearer);
  const request = id && (await provider.BackchannelAuthenticationRequest.find(id));
  if (!request) return 403;

  const { status } = (await json(callback)) as { status?: string };
  if (status !== "SUCCEED") {
    await provider.backchannelResult(request, new errors.AccessDenied("rejected on the device"));
    return 200;
  }
  const grant = new provider.Grant({ clientId: request.clientId, accountId: request.accountId });
  grant.addOIDCScope(request.scope ?? "");
  await grant.save();
  const details = request.params?.authorization_details;
  await provider.backchannelResult(request, grant, {
    rar: typeof details === "string" ? JSON.parse(details) : undefined,
  });
  return 200;
}
