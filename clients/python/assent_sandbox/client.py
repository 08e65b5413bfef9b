"""A sandbox's control API."""

import json
import os
import ssl
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import HTTPSHandler, ProxyHandler, Request, build_opener

from assent_sandbox.schema import Answer, Clock, Fault, JournalEntry, Mail, Move, Profile, WaitingRequest


class SandboxError(Exception):
    """The sandbox refused a call, or a wait ran out. `code` is such as `timed_out`."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class Client:
    """By default, that of `assent sandbox -- COMMAND`."""

    def __init__(self, url: str | None = None, token: str | None = None, ca_file: str | None = None) -> None:
        url = url or os.environ.get("ASSENT_SANDBOX_URL")
        if not url:
            raise ValueError("No sandbox is named. Give its URL, or run this under `assent sandbox --`.")
        self.url = url.rstrip("/")
        token = token or os.environ.get("ASSENT_SANDBOX_TOKEN")
        self._headers = {"Authorization": f"Bearer {token}"} if token else {}
        trust = ssl.create_default_context(cafile=ca_file)
        self._opener = build_opener(ProxyHandler({}), HTTPSHandler(context=trust))

    def next_request(
        self, user_id: str | None = None, *, after: str | None = None, timeout_ms: int = 10_000
    ) -> WaitingRequest:
        """Waits for the oldest request that no rule applies to."""
        query = _query(user_id=user_id, after=after, timeout_ms=timeout_ms)
        request: WaitingRequest = self.call("GET", f"inbox/next?{query}")
        return request

    def approve(self, request: WaitingRequest) -> None:
        """Returns once the tenant has the signed answer."""
        self.call("POST", f"inbox/{request['id']}/answer", Answer(answer="approve"))

    def reject(self, request: WaitingRequest, reason: str | None = None) -> None:
        self.call("POST", f"inbox/{request['id']}/answer", Answer(answer="reject", reason=reason))

    def set_rules(self, rules: str) -> None:
        """Takes the TOML of a rules file, for the requests that come from now on."""
        self.call("PUT", "rules", rules)

    def put_user(self, profile: Profile) -> None:
        self.call("POST", "users", profile)

    def advance_clock(self, seconds: int) -> Clock:
        clock: Clock = self.call("POST", "clock", Move(advance_seconds=seconds))
        return clock

    def add_fault(self, fault: Fault) -> None:
        self.call("POST", "faults", fault)

    def mails(self, user_id: str | None = None) -> list[Mail]:
        return list(self.call("GET", f"mails?{_query(user_id=user_id)}"))

    def journal(self) -> list[JournalEntry]:
        return list(self.call("GET", "journal"))

    def call(self, method: str, route: str, body: object = None) -> Any:
        """Any route under `/sandbox/`. A body that is not text is sent as JSON."""
        text = body if body is None or isinstance(body, str) else json.dumps(body)
        data = None if text is None else text.encode()
        request = Request(f"{self.url}/sandbox/{route}", data, self._headers, method=method)
        try:
            reply = self._opener.open(request)
        except HTTPError as refused:
            reply = refused
        with reply:
            content = reply.read().decode()
        is_json = reply.headers.get_content_type() == "application/json"
        if reply.status < 300:
            return json.loads(content) if is_json else content or None
        refusal = json.loads(content) if is_json else {}
        raise SandboxError(
            refusal.get("error", "other"), refusal.get("error_description", f"HTTP {reply.status} {content}")
        )


def _query(**parameters: str | int | None) -> str:
    return urlencode({name: value for name, value in parameters.items() if value is not None})
