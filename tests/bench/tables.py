"""Times what a live table asks of a real kernel, over its comm, and prints the samples as JSON."""

import json
import sys
import time

from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import KernelManager

NODE, CLI, PLAN = sys.argv[1], sys.argv[2], json.loads(sys.argv[3])
MEDIA_TYPE = "application/vnd.ecl-kernel.table+json"


def table_of(client, code):
    messages = []
    reply = client.execute_interactive(code, output_hook=messages.append, timeout=600)
    assert reply["content"]["status"] == "ok", reply
    return [each["content"]["data"][MEDIA_TYPE] for each in messages if each["msg_type"] == "execute_result"][-1]


def send(client, kind, content):
    client.shell_channel.send(client.session.msg(kind, {"comm_id": "bench", **content}))


def page(client, handle, view, start):
    question = {"handle": handle, "view": view, "start": start, "count": 100, "isWhole": False}
    begun = time.perf_counter()
    send(client, "comm_msg", {"data": {"id": 1, "service": "tablePage", "question": question}})
    while (message := client.get_iopub_msg(timeout=600))["msg_type"] != "comm_msg":
        pass
    seconds = time.perf_counter() - begun
    data = message["content"]["data"]
    assert len(data.get("answer", {}).get("value", {}).get("rows", [])) == 100, data
    return seconds


def measure(client):
    send(client, "comm_open", {"target_name": "ecl", "data": {}})
    samples = {}
    # Each round has a result of its own, so that no order is known from the round before.
    for _ in range(PLAN["rounds"]):
        handle = table_of(client, PLAN["cell"])["handle"]
        for step in PLAN["steps"]:
            view = {"sort": [], "filters": [], "search": "", **step["view"]}
            samples.setdefault(step["title"], []).append(page(client, handle, view, step["start"]))
    return samples


manager = KernelManager()
manager._kernel_spec = KernelSpec(argv=[NODE, CLI, "kernel", "{connection_file}"], language="any", display_name="any")
manager.start_kernel()
client = manager.client()
client.start_channels()
try:
    client.wait_for_ready(timeout=120)
    print(json.dumps(measure(client)))
finally:
    client.stop_channels()
    manager.shutdown_kernel(now=True)
