"""Starts and stops a sandbox."""

import json
import os
import subprocess
import tempfile
from typing import Self

from assent_sandbox.client import Client, SandboxError
from assent_sandbox.program import find_program

_JOURNAL_LINES = 50


class Sandbox(Client):
    """A tenant of one's own, whose users are simulated.

    `args` are more flags for `assent sandbox`. With no `--rules`, each request waits for the test's
    answer. `env` is what `assent sandbox -- COMMAND` would give its command.
    """

    def __init__(self, *args: str, strict: bool = True) -> None:
        flags = ["--attached", "--simulate"]
        if strict:
            flags.append("--strict")
        if not any(flag.split("=")[0] == "--rules" for flag in args):
            flags.append("--no-rules")
        command = [find_program(), "sandbox", *(flag for flag in flags if flag not in args), *args]
        self._log = tempfile.TemporaryFile("a+", encoding="utf-8")  # noqa: SIM115 - `stop` closes it
        self._process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._log
        )
        line = self._process.stdout.readline() if self._process.stdout else b""
        if not line:
            self._process.wait()
            complaint = self._complaints()
            self.stop()
            raise SandboxError("not_started", f"The sandbox did not start. {complaint}")
        ready = json.loads(line)
        self.env: dict[str, str] = ready["env"]
        super().__init__(ready["url"], ready.get("control_token"), ready["ca_file"])

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def report(self) -> str:
        """The latest calls, with the reason for each refusal, and whatever the sandbox has complained of."""
        try:
            journal = self.journal()[-_JOURNAL_LINES:]
        except (OSError, SandboxError) as error:
            return f"The journal can't be read: {error}\n{self._complaints()}"
        calls = ""
        for entry in journal:
            reason = f": {entry['reason']}" if entry["reason"] else ""
            calls += f"{entry['status'] or '---'} {entry['method']} {entry['path']}{reason}\n"
        return (calls or "No call reached the sandbox.\n") + self._complaints()

    def stop(self) -> None:
        if self._log.closed:
            return
        # Closing its input is not enough once a forked process holds that too.
        if os.name == "posix":
            self._process.terminate()
        self._process.communicate()
        self._log.close()

    def _complaints(self) -> str:
        self._log.seek(0)
        return self._log.read()
