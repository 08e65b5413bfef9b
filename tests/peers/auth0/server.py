"""Logs in, asks and logs out with auth0-server-python. It prints a login's address, and reads its callback."""

import asyncio
import json
import os
from typing import Any

from auth0_server_python.auth_server.server_client import ServerClient
from auth0_server_python.auth_types import LogoutOptions


class Store:
    def __init__(self) -> None:
        self.values: dict[str, Any] = {}

    async def set(
        self, identifier: str, state: Any, remove_if_expires: bool = False, options: Any = None
    ) -> None:
        self.values[identifier] = state

    async def get(self, identifier: str, options: Any = None) -> Any:
        return self.values.get(identifier)

    async def delete(self, identifier: str, options: Any = None) -> None:
        self.values.pop(identifier, None)


async def main() -> None:
    client = ServerClient(
        domain=os.environ["AUTH0_DOMAIN"],
        client_id=os.environ["AUTH0_CLIENT_ID"],
        client_secret=os.environ["AUTH0_CLIENT_SECRET"],
        secret="only-for-tests",
        transaction_store=Store(),
        state_store=Store(),
        authorization_params={"redirect_uri": "http://localhost:3000/callback", "scope": "openid profile"},
    )
    print(await client.start_interactive_login(), flush=True)
    await client.complete_interactive_login(input())
    user = await client.get_user()
    details = json.dumps([{"type": "money_transfer"}])
    asked = await client.login_backchannel(
        {
            "binding_message": "Hello",
            "login_hint": {"sub": user["sub"]},
            "authorization_params": {"audience": "https://api.example.com", "authorization_details": details},
        }
    )
    logout = await client.logout(LogoutOptions(return_to="http://localhost:3000/"))
    print(json.dumps({"name": user["name"], "details": asked["authorization_details"], "logout": logout}))


asyncio.run(main())
