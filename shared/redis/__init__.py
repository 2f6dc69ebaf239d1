"""What is kept in Redis: the inbox, vitals, the names of keys, and scripts."""
