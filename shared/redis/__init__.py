"""The Redis client, the names of its keys, its scripts, and what processes report through it."""
