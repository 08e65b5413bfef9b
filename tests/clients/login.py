"""Logs in with auth0-python, as an application would, and prints the result as JSON."""

import json
import sys
import time
from typing import Any

from auth0.authentication import GetToken
from auth0.authentication.back_channel_login import BackChannelLogin
from auth0.authentication.exceptions import Auth0Error
from auth0.authentication.token_verifier import AsymmetricSignatureVerifier, TokenVerifier


def log_in(client: dict[str, str], request: dict[str, Any]) -> dict[str, Any]:
    issuer = f"https://{client['domain']}/"
    started = BackChannelLogin(**client).back_channel_login(**request)
    while True:
        time.sleep(started["interval"])
        try:
            tokens = GetToken(**client).backchannel_login(started["auth_req_id"])
        except Auth0Error as error:
            if error.error_code != "authorization_pending":
                return {"error": error.error_code}
        else:
            signatures = AsymmetricSignatureVerifier(f"{issuer}.well-known/jwks.json")
            verifier = TokenVerifier(signatures, issuer, client["client_id"])
            return {**tokens, "claims": verifier.verify(tokens["id_token"])}


if __name__ == "__main__":
    print(json.dumps(log_in(**json.load(sys.stdin))))
