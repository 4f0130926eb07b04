"""Runs `tm16sim pipe`, which contains the model, as a child process."""

from __future__ import annotations

import contextlib
import json
import os
import subprocess
import tempfile
from typing import Any, Sequence


class SimulatorError(RuntimeError):
    """tm16sim could not be started, or has refused an option or a request."""


class RunEnded(BaseException):
    """The run has reached the limit set by --time. A test of an endless main loop expects this.

    The class derives from BaseException, so that `except Exception` in a driver does not catch it.
    """


class Simulator:
    """Sends requests to tm16sim, and reads its answers.

    A question is a request that gets an answer. Requests are buffered until a question is asked or
    the caller flushes them.
    """

    def __init__(self, options: Sequence[str]) -> None:
        program = os.environ.get("TM16SIM") or "tm16sim"
        # The child's messages go to a file, because a pipe could fill up and block the child.
        self._log = tempfile.TemporaryFile("a+", encoding="utf-8", errors="replace")
        self._messages = ""
        try:
            self._child = subprocess.Popen(
                [program, "pipe", *options],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                encoding="utf-8",
            )
        except OSError as error:
            self._log.close()
            raise SimulatorError(
                f"cannot run {program}: {error.strerror}. "
                "Put tm16sim on the PATH, or set TM16SIM to its path."
            ) from None
        assert self._child.stdin is not None and self._child.stdout is not None
        self._requests = self._child.stdin
        self._answers = self._child.stdout

    def send(self, lines: str, flush: bool = False) -> None:
        try:
            self._requests.write(lines)
            if flush:
                self._requests.flush()
        except (BrokenPipeError, ValueError):  # Writing to a closed file raises ValueError.
            self.finish()
            raise RunEnded from None

    def ask(self, questions: Sequence[str]) -> list[Any]:
        """Sends questions and returns their answers, which must all fit into the pipe's buffer."""
        self.send("".join(questions), flush=True)
        answers = [self._answers.readline() for _ in questions]
        if not all(answer.endswith("\n") for answer in answers):
            self.finish()
            raise RunEnded
        return [json.loads(answer) for answer in answers]

    def messages(self) -> str:
        """Returns what the child has printed so far."""
        if not self._log.closed:
            self._log.seek(0)
            self._messages = self._log.read()
        return self._messages

    def finish(self) -> int:
        """Closes the child's input, waits for it to write its outputs, and returns its status."""
        with contextlib.suppress(BrokenPipeError):
            self._requests.close()
        self._answers.close()
        status = self._child.wait()
        messages = self.messages().strip()
        self._log.close()
        if status not in (0, 1):
            raise SimulatorError(messages or f"tm16sim has ended with status {status}")
        return status
