"""Clicks and opens: their shape, their table, and the corrections made as they are stored."""
