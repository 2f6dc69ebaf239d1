"""What the web tier and the workers agree on."""
