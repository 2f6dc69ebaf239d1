import shutil
import sys
from contextlib import ExitStack

from bench.clickhouse_copy import clickhouse_copy
from bench.clickhouse_reports import clickhouse, clickhouse_large
from bench.footprint import footprint
from bench.growth import growth
from bench.imports import imports, ledger, moving_in
from bench.large_batches import batches
from bench.large_messages import messages
from bench.mail import campaigns, relay
from bench.recipients import recipients
from bench.reports import reports
from bench.rewriting import rewriting
from bench.rig import Rig
from bench.upgrade import upgrade
from bench.web_tier import addresses, memory, overrides, web
from bench.whole_system import scale, system
from bench.worker_tier import ga4, ingest
from tests.support.servers import postgres_binaries

PARTS = {
    part.__name__: part
    for part in (
        web,
        overrides,
        addresses,
        system,
        ingest,
        ga4,
        scale,
        footprint,
        memory,
        growth,
        reports,
        clickhouse,
        clickhouse_large,
        rewriting,
        messages,
        batches,
        relay,
        campaigns,
        recipients,
        imports,
        ledger,
        moving_in,
        upgrade,
        clickhouse_copy,
    )
}

chosen = sys.argv[1:] or list(PARTS)
if not set(chosen) <= PARTS.keys():
    sys.exit(f"The parts are: {' '.join(PARTS)}")
if not postgres_binaries():
    sys.exit("The benchmark needs PostgreSQL's server. Install it, and run it again.")
if not shutil.which("wrk") and not set(chosen) <= {"messages", "batches"}:
    sys.exit("Most parts of the benchmark need wrk. Install it, and run it again.")
for name in chosen:
    print(f"\n== {name}", flush=True)
    with ExitStack() as cleanup:
        PARTS[name](Rig(cleanup))
