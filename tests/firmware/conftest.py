"""One node and one Home Assistant for all tests. scripts/test gives them a network."""

from pathlib import Path

import pytest

from scripts.support.client import ENTRIES
from scripts.support.instance import home_assistant

pytest.register_assert_rewrite("tests.e2e.checks")

from tests.e2e.checks import eventually  # noqa: E402

from .node import PORT, Node  # noqa: E402


@pytest.fixture(scope="session")
def node(tmp_path_factory):
    # The firmware listens on every interface, so there must be no other.
    routes = Path("/proc/net/route").read_text().splitlines()[1:]
    assert {line.split()[0] for line in routes} <= {"lo"}
    node = Node(tmp_path_factory.mktemp("node"))
    node.start()
    eventually(node.is_listening)
    yield node
    node.cut_power()


@pytest.fixture(scope="session")
def instance(tmp_path_factory, node):
    with home_assistant(tmp_path_factory.mktemp("config")) as instance:
        flow = instance.client.post(f"{ENTRIES}/flow", {"handler": "esphome"})
        answer = {"host": "127.0.0.1", "port": PORT}
        done = instance.client.post(f"{ENTRIES}/flow/{flow['flow_id']}", answer)
        instance.node_entry_id = done["result"]["entry_id"]
        eventually(lambda: "esphome" in instance.client.command("get_services"))
        yield instance


@pytest.fixture
def client(instance):
    yield instance.client
    for entry in instance.client.entries():
        instance.client.remove_entry(entry["entry_id"])
