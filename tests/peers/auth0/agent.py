"""A tool under auth0-ai. Each line of input calls it once, and each line of output is the outcome."""

import asyncio
import json
import sys
from typing import Any

from auth0_ai.authorizers.async_authorization.async_authorizer_base import (
    AsyncAuthorizerBase,
    get_async_authorization_credentials,
)
from auth0_ai.interrupts.auth0_interrupt import Auth0Interrupt

runs = 0


def buy(call: str) -> dict[str, Any]:
    global runs
    runs += 1
    return {"runs": runs, "access_token": get_async_authorization_credentials()["access_token"]}


async def main() -> None:
    request = {
        "user_id": "auth0|1",
        "binding_message": "Buy 3 shares",
        "scopes": ["stock:trade"],
        "audience": "https://api.example.com",
        "authorization_details": [{"type": "money_transfer", "amount": "30.00"}],
        "on_authorization_request": sys.argv[1],
    }
    tool = AsyncAuthorizerBase(request).protect(
        lambda call: {"thread_id": "thread", "tool_call_id": call, "tool_name": "buy"}, buy
    )
    for call in sys.stdin:
        try:
            outcome = await tool(call)
        except Auth0Interrupt as interrupt:
            outcome = {"code": interrupt.code, "message": str(interrupt)}
        print(json.dumps(outcome), flush=True)


asyncio.run(main())
