"""The benchmark: `make bench`, or `make bench PARTS="web ingest"`."""
