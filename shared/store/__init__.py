"""The write path: events, and all that follows from them."""
