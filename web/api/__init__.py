"""The routes behind the admin token."""
