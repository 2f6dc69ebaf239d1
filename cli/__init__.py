"""The `clickseal` command."""
