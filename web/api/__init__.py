"""The routes that programs call: the API and the metrics."""
