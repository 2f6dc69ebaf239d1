"""Emails: when each was sent, opened and clicked, and their campaigns' totals."""
