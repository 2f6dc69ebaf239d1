"""The read path: what the API, the dashboard and the export report. Start at `reader.py`."""
