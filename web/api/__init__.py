"""The routes that programs call: the API, the metrics, and reports of sales."""
