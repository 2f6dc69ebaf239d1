"""A Falcon route that only redirects, on the same server: the ceiling for any route."""

import falcon.asgi

from shared.config.environment import load_settings
from web.connections import Connections
from web.server import run_server


class Redirect:
    async def on_get(self, req: falcon.asgi.Request, resp: falcon.asgi.Response) -> None:
        resp.status = 302
        resp.set_header("Location", "https://shop.example/")


def create_app() -> tuple[falcon.asgi.App, Connections]:
    app = falcon.asgi.App()
    app.add_route("/out", Redirect())
    return app, Connections(load_settings().port, None)


if __name__ == "__main__":
    run_server(load_settings(), create_app)
