"""Times this kernel and ipykernel through the same Jupyter client, and prints the samples as JSON."""

import json
import sys
import time

from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import KernelManager

NODE, CLI, STARTS = sys.argv[1], sys.argv[2], int(sys.argv[3])
CELLS = 200
KERNELS = {
    "ecl": ([NODE, CLI, "kernel", "{connection_file}"], "d{0} := {0} + 1;"),
    "ipykernel": ([sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"], "d{0} = {0} + 1"),
}


def run(client, code):
    """The time until the kernel is idle again, and whether it showed a result."""
    kinds = []
    start = time.perf_counter()
    reply = client.execute_interactive(code, output_hook=lambda message: kinds.append(message["msg_type"]), timeout=120)
    assert reply["content"]["status"] == "ok", reply
    return time.perf_counter() - start, "execute_result" in kinds or "display_data" in kinds


def shown(client, code):
    seconds, has_result = run(client, code)
    assert has_result, code
    return seconds


def measure(argv, definition, samples, is_last):
    manager = KernelManager()
    manager._kernel_spec = KernelSpec(argv=argv, language="any", display_name="any")
    start = time.perf_counter()
    manager.start_kernel()
    client = manager.client()
    client.start_channels()
    try:
        client.wait_for_ready(timeout=120)
        shown(client, "1 + 1")
        samples["start"].append(time.perf_counter() - start)
        if not is_last:
            return
        samples["cell"] = [shown(client, f"1 + {index}") for index in range(CELLS)]
        for first in range(0, 1000, 10):
            run(client, "\n".join(definition.format(index) for index in range(first, first + 10)))
        samples["crowded"] = [shown(client, f"d{5 * index} + 1") for index in range(CELLS)]
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


results = {name: {"start": []} for name in KERNELS}
for turn in range(STARTS):
    for name, (argv, definition) in KERNELS.items():
        measure(argv, definition, results[name], turn == STARTS - 1)
print(json.dumps(results))
