"""The SMTP relay: it adds tracking to mail on its way to the real server."""
