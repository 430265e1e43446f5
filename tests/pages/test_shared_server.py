"""Many users on one server."""

from benchmarks.server import crowd
from benchmarks.serving import serve


def test_twenty_users_each_get_their_own_numbers():
    with serve() as server:
        seconds, right = crowd(server.url, moves=3, pause=0)
    assert len(seconds) == 60
    assert right
