"""Stores that report sales by their own webhooks: their signatures, and their payloads."""
