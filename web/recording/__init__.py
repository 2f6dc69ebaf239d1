"""Getting an event into Redis, or onto the disk, before its request is answered."""
