"""Who is asking. Raw addresses and user agents go no further than this package."""
