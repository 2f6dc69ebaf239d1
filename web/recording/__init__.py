"""A request makes a visit, the counters give a verdict, and the event is queued."""
