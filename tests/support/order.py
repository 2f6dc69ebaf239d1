"""The order in which `make test` and `make long` give tests to its workers."""

# These take long, and spend much of that time waiting for their processes.
_LONG = (
    "tests/api/test_openapi.py::test_schemathesis",
    "tests/browser/test_first_visit.py",
    "tests/cli/test_serve.py",
    "tests/faults/",
    "tests/release/test_record.py",
    "tests/system/test_footprint.py",
    "tests/system/test_pipeline.py",
)


def long_ones_first(items, workers):
    """xdist gives each worker an equal slice, and an idle worker takes the end of another's.

    So every slice starts with long tests, but for the last, which keeps a core busy meanwhile.
    """
    long = [item for item in items if item.nodeid.startswith(_LONG)]
    short = [item for item in items if not item.nodeid.startswith(_LONG)]
    ordered = []
    for worker in range(workers - 1):
        first = long[worker :: workers - 1]
        room = max(0, (len(items) - len(ordered)) // (workers - worker) - len(first))
        ordered += first + short[:room]
        del short[:room]
    return ordered + short
