"""What is kept in Redis: the inbox and its spool, vitals, the names of keys, and scripts."""
