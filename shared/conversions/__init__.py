"""Sales and leads: reading a report of one, its money, its state, and finding its click."""
