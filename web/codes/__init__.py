"""Where tracking codes lead, kept at hand so that single-use links outlast the database."""
