"""The routes behind the admin token and keys."""
