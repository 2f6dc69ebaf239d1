"""Who may do what: scopes, keys and the dashboard's sessions."""
