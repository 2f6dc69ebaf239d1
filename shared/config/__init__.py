"""Settings, where they come from, and the signers that they make."""
