"""The routes on which networks and stores report sales. They need no database."""
