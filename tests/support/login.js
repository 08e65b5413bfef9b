// What an application sends for a browser's login.
import { createHash } from "node:crypto";

export const CALLBACK = "http://localhost:3000/callback";
const VERIFIER = "v".repeat(43);
export const MULTI_FACTOR = "http://schemas.openid.net/pape/policies/2007/06/multi-factor";

export function parameters(sandbox, more) {
  return {
    client_id: sandbox.client_id,
    redirect_uri: CALLBACK,
    response_type: "code",
    scope: "openid offline_access",
    state: "a b&c",
    nonce: "n",
    code_challenge: createHash("sha256").update(VERIFIER).digest("base64url"),
    code_challenge_method: "S256",
    ...more,
  };
}

export const authorize = (sandbox, more) =>
  `${sandbox.url}/authorize?${new URLSearchParams(parameters(sandbox, more))}`;

export const exchange = (sandbox, code, more) =>
  sandbox.token({
    grant_type: "authorization_code",
    code,
    redirect_uri: CALLBACK,
    code_verifier: VERIFIER,
    ...more,
  });
