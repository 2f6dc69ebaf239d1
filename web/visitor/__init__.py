"""Describing the visitor. Raw addresses and user agents never leave this package."""
