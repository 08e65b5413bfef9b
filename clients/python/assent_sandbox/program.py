"""Finds the program that the wheel holds, and runs it as the command `assent`."""

import os
import signal
import subprocess
import sys
from pathlib import Path


def find_program() -> str:
    name = "assent.exe" if sys.platform == "win32" else "assent"
    return os.environ.get("ASSENT_PROGRAM") or str(Path(__file__).parent / "bin" / name)


def main() -> None:
    command = [find_program(), *sys.argv[1:]]
    if sys.platform == "win32":
        # Windows can't replace a process, and sends Ctrl-C to both.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(command))
    os.execvp(command[0], command)
