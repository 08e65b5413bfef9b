"""Plays a user's device from pytest, through a fleet's control API."""

import json
import os
import uuid
from collections.abc import Iterator
from typing import Any

import pytest
import requests

TENANT = os.environ["ASSENT_DOMAIN"]
CLIENT = {"client_id": os.environ["ASSENT_CLIENT_ID"], "client_secret": os.environ["ASSENT_CLIENT_SECRET"]}


def fleet(method: str, path: str, **body: str) -> Any:
    headers = {"Authorization": f"Bearer {os.environ['ASSENT_FLEET_TOKEN']}"}
    reply = requests.request(
        method, os.environ["ASSENT_FLEET_URL"] + path, json=body or None, headers=headers
    )
    reply.raise_for_status()
    return reply.json() if reply.content else None


@pytest.fixture
def device() -> Iterator[dict[str, str]]:
    added = fleet("POST", "/devices", user_id=f"auth0|{uuid.uuid4().hex}")
    yield added
    fleet("DELETE", f"/devices/{added['id']}")


@pytest.mark.parametrize(("answer", "error"), [("approve", None), ("reject", "access_denied")])
def test_the_answer_decides_the_login(device: dict[str, str], answer: str, error: str | None) -> None:
    # Your application does this part.
    hint = json.dumps({"format": "iss_sub", "iss": f"{TENANT}/", "sub": device["user_id"]})
    ask = {"login_hint": hint, "scope": "openid", "binding_message": "Till 4"}
    started = requests.post(f"{TENANT}/bc-authorize", data=CLIENT | ask).json()

    request = fleet("GET", f"/devices/{device['id']}/next")
    assert request["binding_message"] == "Till 4"
    fleet("POST", f"/requests/{request['id']}/answer", answer=answer)

    poll = {"grant_type": "urn:openid:params:grant-type:ciba", "auth_req_id": started["auth_req_id"]}
    assert requests.post(f"{TENANT}/oauth/token", data=CLIENT | poll).json().get("error") == error
