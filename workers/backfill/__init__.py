"""The backfills. Each is a step that can be repeated, run by a worker until done."""
