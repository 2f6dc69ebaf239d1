"""Sending counted events to GA4 and to the webhook."""
