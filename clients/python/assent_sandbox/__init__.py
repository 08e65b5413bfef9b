"""A local stand-in for an Auth0 tenant, whose users a test can play."""

from assent_sandbox.client import Client, SandboxError
from assent_sandbox.sandbox import Sandbox

__all__ = ["Client", "Sandbox", "SandboxError"]
