"""Receives one message with firebase-messaging, changing nothing in it but its hosts."""

import asyncio
import json
import os
import sys
from typing import Any
from urllib.parse import urlsplit

from firebase_messaging import FcmPushClient, FcmRegisterConfig, fcmpushclient, fcmregister


async def receive(firebase: dict[str, str]) -> None:
    for name in ["GCM_CHECKIN_URL", "GCM_REGISTER_URL", "FCM_INSTALLATION", "FCM_REGISTRATION"]:
        setattr(fcmregister, name, os.environ["ASSENT_FCM_HTTP"] + urlsplit(getattr(fcmregister, name)).path)
    host, port = os.environ["ASSENT_FCM_MCS"].split(":")
    fcmpushclient.MCS_HOST, fcmpushclient.MCS_PORT = host, int(port)

    def show(message: dict[str, Any], *_: object) -> None:
        print(json.dumps(message), flush=True)

    config = FcmRegisterConfig(firebase["projectId"], firebase["appId"], firebase["apiKey"], "1")
    client = FcmPushClient(show, config)
    print(json.dumps(await client.checkin_or_register()), flush=True)
    await client.start()
    await asyncio.Event().wait()


if __name__ == "__main__":
    asyncio.run(receive(json.load(sys.stdin)))
