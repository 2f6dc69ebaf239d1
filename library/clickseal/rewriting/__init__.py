"""Adding tracking to email: links are found once, then signed for each message id."""
