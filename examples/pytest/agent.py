"""What is under test: an agent that buys shares, but only with its user's consent."""

import json
import os
import time

from auth0.authentication import GetToken
from auth0.authentication.back_channel_login import BackChannelLogin
from auth0.authentication.exceptions import Auth0Error


def buy(user: str, amount: str, orders: list[str]) -> None:
    domain = os.environ["AUTH0_DOMAIN"]
    client = (domain, os.environ["AUTH0_CLIENT_ID"], os.environ["AUTH0_CLIENT_SECRET"])
    price = {"amount": amount, "currency": "EUR"}
    asked = BackChannelLogin(*client).back_channel_login(
        binding_message="Buy 3 shares",
        login_hint=json.dumps({"format": "iss_sub", "iss": f"https://{domain}/", "sub": user}),
        scope="openid",
        audience="https://api.example.com",
        authorization_details=[{"type": "payment_initiation", "instructedAmount": price}],
        requested_expiry=30,
    )
    while True:
        time.sleep(asked["interval"])
        try:
            tokens = GetToken(*client).backchannel_login(asked["auth_req_id"])
        except Auth0Error as error:
            if error.error_code != "authorization_pending":
                raise
        else:
            orders.append(tokens["authorization_details"][0]["instructedAmount"]["amount"])
            return
