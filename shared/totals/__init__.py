"""Sums of events by day, week and month, which make reports quick and outlive a purge."""
