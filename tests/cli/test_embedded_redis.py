from cli.embedded_redis import redis_server
from tests.support.servers import RedisServer


def test_a_folder_that_valkey_wrote_is_not_given_to_a_redis_installed_later(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    RedisServer(tmp_path, persistent=True).kill()
    (tmp_path / "redis-server").touch(0o755)
    assert redis_server(tmp_path).endswith("valkey-server")
    assert redis_server(tmp_path / "new") == str(tmp_path / "redis-server")
