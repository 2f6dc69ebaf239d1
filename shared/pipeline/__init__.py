"""What crosses subjects: the way from a request to the database, erasing and purging."""
