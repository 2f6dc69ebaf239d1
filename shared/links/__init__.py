"""Tracking codes, and the keys and nonces of single-use links."""
