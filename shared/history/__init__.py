"""Who changed what and when, and taking a change back."""
