"""Answers smilecheck's questions in the caller's own thread, one at a time and in order.

They come from assets/python/relay.py over the loopback interface. A request is code to evaluate,
so none is read from a peer that does not first give the secret.
"""

from __future__ import annotations

import ctypes
import io
import queue
import random
import secrets
import signal
import socket
import sys
import threading
import warnings
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Iterator

from smilecheck_host.host import Host
from smilecheck_host.script import SilentInput

MAX_PRINTED = 2000
POLL_SECONDS = 0.05
HANDSHAKE_SECONDS = 10


class GivenUp(BaseException):
    """Ends a call whose time limit has passed."""


class FirstOutput(io.StringIO):
    """A print in a pricer is repeated thousands of times."""

    def write(self, text: str) -> int:
        super().write(text[: max(MAX_PRINTED - self.tell(), 0)])
        return len(text)


@contextmanager
def state_kept() -> Iterator[None]:
    """The host seeds the global generators. Warnings are not errors, whatever pytest was told."""
    with ExitStack() as stack:
        stack.callback(random.setstate, random.getstate())
        if numpy := sys.modules.get("numpy"):
            stack.callback(numpy.random.set_state, numpy.random.get_state())
        stack.callback(setattr, sys, "stdin", sys.stdin)
        sys.stdin = SilentInput()
        stack.enter_context(warnings.catch_warnings())
        warnings.simplefilter("ignore")
        yield


class Server:
    def __init__(self, host: Host) -> None:
        self.host = host
        self.printed = FirstOutput()
        self.secret = secrets.token_hex(16)
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.listener.settimeout(POLL_SECONDS)
        self.requests: queue.SimpleQueue[tuple[socket.socket, bytes]] = queue.SimpleQueue()
        self.caller = threading.get_ident()
        self.serving: socket.socket | None = None
        # Only a signal ends a sleep or a wait, and only the main thread can take one.
        is_main = threading.current_thread() is threading.main_thread()
        self.signal = signal.SIGURG if is_main and hasattr(signal, "pthread_kill") else None
        threading.Thread(target=self.accept, daemon=True).start()

    @property
    def address(self) -> str:
        return f"{self.listener.getsockname()[1]} {self.secret}"

    def accept(self) -> None:
        while self.listener.fileno() >= 0:
            with suppress(OSError):
                peer, _ = self.listener.accept()
                threading.Thread(target=self.read, args=(peer,), daemon=True).start()

    def read(self, peer: socket.socket) -> None:
        expected = f"{self.secret}\n".encode()
        with suppress(OSError), peer, peer.makefile("rb") as lines:
            peer.settimeout(HANDSHAKE_SECONDS)
            if not secrets.compare_digest(lines.readline(len(expected)), expected):
                return
            peer.settimeout(None)
            peer.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            for line in lines:
                self.requests.put((peer, line))
        if self.serving is not peer:
            return
        if self.signal:
            signal.pthread_kill(self.caller, self.signal)
        else:
            raise_in = ctypes.pythonapi.PyThreadState_SetAsyncExc
            raise_in(ctypes.c_ulong(self.caller), ctypes.py_object(GivenUp))

    def give_up(self, *_: object) -> None:
        if self.serving and self.serving.fileno() < 0:
            raise GivenUp

    def answer_next(self) -> None:
        """Returns soon if nothing is asked."""
        with suppress(queue.Empty, GivenUp, OSError):
            peer, request = self.requests.get(timeout=POLL_SECONDS)
            try:
                self.serving = peer
                self.give_up()
                with redirect_stdout(self.printed), redirect_stderr(self.printed):
                    reply = self.host.reply(request)
            finally:
                self.serving = None
            peer.sendall(reply.encode())

    @contextmanager
    def running(self) -> Iterator[None]:
        with ExitStack() as stack:
            stack.enter_context(self.listener)
            stack.callback(self.host.close)
            stack.enter_context(state_kept())
            if self.signal:
                before = signal.signal(self.signal, self.give_up)
                stack.callback(signal.signal, self.signal, before or signal.SIG_DFL)
            yield
