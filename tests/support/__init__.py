"""Real servers and a running service, for tests and for the benchmark."""
