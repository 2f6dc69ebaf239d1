"""`clickseal import`."""
