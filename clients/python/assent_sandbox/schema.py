# Made by `make generate` from the sandbox's OpenAPI document.

from __future__ import annotations

from typing import Any, Literal, NotRequired, TypeAlias, TypedDict

CallbackStage: TypeAlias = Literal['waiting', 'confirmed', 'refused', 'unconfirmed']


class Clock(TypedDict):
    now: int
    offset_seconds: int


class ConnectedAccount(TypedDict):
    access_token: str
    connection: str
    login_hint: NotRequired[str | None]
    scopes: NotRequired[list[str]]


class Device(TypedDict):
    confirmed: bool
    id: str
    listening: bool
    name: str
    push_token: str
    user_id: str


FaultKind: TypeAlias = Literal[
    'status', 'delay', 'drop', 'drop_reply', 'lost_push', 'late_push', 'doubled_push'
]


Flow: TypeAlias = Literal['direct', 'console', 'browser', 'device_code']


class Health(TypedDict):
    status: str


class Invitation(TypedDict):
    ticket: str
    uri: str


class JournalEntry(TypedDict):
    error: str | None
    method: str
    number: int
    path: str
    reason: str | None
    status: int | None
    time: int


class Link(TypedDict):
    uri: str


class Login(TypedDict):
    client_id: NotRequired[str | None]
    scope: NotRequired[str | None]
    user_id: str


class Mail(TypedDict):
    binding_message: str | None
    subject: str
    time: int
    to: str
    url: str
    user_id: str


class MfaToken(TypedDict):
    mfa_token: str


class Move(TypedDict):
    advance_seconds: int


class NewRequest(TypedDict):
    as_application: NotRequired[bool]
    audience: NotRequired[str | None]
    authorization_details: Any
    binding_message: NotRequired[str | None]
    client_id: NotRequired[str | None]
    requested_expiry: NotRequired[int | None]
    scope: NotRequired[str | None]
    unchecked: NotRequired[bool]
    user_id: str


NotificationChannel: TypeAlias = Literal['guardian-push', 'email']


class Profile(TypedDict):
    claims: NotRequired[dict[str, Any]]
    connected_accounts: NotRequired[list[ConnectedAccount]]
    email: NotRequired[str | None]
    email_verified: NotRequired[bool | None]
    family_name: NotRequired[str | None]
    given_name: NotRequired[str | None]
    name: NotRequired[str | None]
    nickname: NotRequired[str | None]
    password: NotRequired[str | None]
    permissions: NotRequired[list[str]]
    picture: NotRequired[str | None]
    user_id: str


class Sent(TypedDict):
    id: str


Stage: TypeAlias = Literal['pending', 'approved', 'rejected', 'redeemed', 'expired']


class Tenant(TypedDict):
    apis: list[str]
    ca_file: NotRequired[str | None]
    clients: list[str]
    issuer: str
    now: int
    offset_seconds: int


class User(TypedDict):
    user_id: str


Verdict: TypeAlias = Literal['approve', 'reject']


class WaitingRequest(TypedDict):
    audience: str | None
    authorization_details: list[dict[str, Any]]
    binding_message: str | None
    channel: NotificationChannel
    client_id: str
    expires_at: int
    id: str
    review: dict[str, Any] | None
    scope: list[str]
    text: str
    user_id: str


class Answer(TypedDict):
    answer: Verdict
    reason: NotRequired[str | None]


class Fault(TypedDict):
    delay_ms: NotRequired[int | None]
    every: NotRequired[int | None]
    fault: FaultKind
    retry_after: NotRequired[int | None]
    route: NotRequired[str | None]
    status: NotRequired[int | None]
    times: NotRequired[int | None]


class Request(TypedDict):
    access_token_claims: NotRequired[str | None]
    approved: bool
    authorization_details: NotRequired[str | None]
    binding_message: NotRequired[str | None]
    callback: NotRequired[CallbackStage | None]
    channel: NotificationChannel
    client_id: str
    consent_fetched: bool
    created_at: int
    expires_at: int
    flow: Flow
    id: str
    id_token_claims: NotRequired[str | None]
    on_page: bool
    problem: NotRequired[str | None]
    pushes: int
    reason: NotRequired[str | None]
    status: Stage
    tokens_issued: bool
    user_id: str
