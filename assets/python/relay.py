"""Stands in for a host whose function lives in the process that called `smilecheck.check`.

It passes each request there and each reply back. Killing it is how a hung call is given up.
"""

import os
import socket
import sys


def main() -> None:
    port, secret = os.environ["SMILECHECK_CALLER"].split()
    with socket.create_connection(("127.0.0.1", int(port))) as connection:
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        connection.sendall(secret.encode() + b"\n")
        replies = connection.makefile("rb")
        for request in sys.stdin.buffer:
            connection.sendall(request)
            reply = replies.readline()
            if not reply:
                return
            sys.stdout.buffer.write(reply)
            sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()
