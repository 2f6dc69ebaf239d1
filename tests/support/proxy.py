"""A loopback TCP proxy, to put a server far away or to swap it for another."""

import asyncio
import threading
from contextlib import suppress


class Proxy:
    """New connections go to `target`, a port. Each answer is held for `delay` seconds."""

    def __init__(self, target, delay=0):
        self.target, self.delay = target, delay
        self._loop = asyncio.new_event_loop()
        self._server = self._loop.run_until_complete(
            asyncio.start_server(self._connect, "127.0.0.1", 0)
        )
        self.port = self._server.sockets[0].getsockname()[1]
        threading.Thread(target=self._loop.run_forever, daemon=True).start()

    def close(self):
        self._loop.call_soon_threadsafe(self._server.close)

    async def _connect(self, from_client, to_client):
        with suppress(OSError):
            from_server, to_server = await asyncio.open_connection("127.0.0.1", self.target)
            await asyncio.gather(
                self._carry(from_client, to_server, is_delayed=False),
                self._carry(from_server, to_client, is_delayed=True),
            )
        to_client.close()

    async def _carry(self, reader, writer, is_delayed):
        with suppress(OSError):
            while data := await reader.read(65536):
                await asyncio.sleep(self.delay * is_delayed)
                writer.write(data)
        writer.close()
