import socket
import time


def eventually(check, seconds=30):
    """Wait for `check` to return something true, and return that."""
    deadline, pause = time.monotonic() + seconds, 0.005
    while not (result := check()):
        assert time.monotonic() < deadline, f"still not so after {seconds} s"
        time.sleep(pause)
        pause = min(pause * 1.5, 0.1)
    return result


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def free_port():
    """A port that no test running beside this one will be given.

    A connection closed from the port's side leaves it in TIME_WAIT. For a minute the kernel hands
    it to nobody, though a server that asks for it by number can listen on it.
    """
    with socket.create_server(("127.0.0.1", 0)) as listener:
        with socket.create_connection(listener.getsockname()):
            listener.accept()[0].close()
        return listener.getsockname()[1]
