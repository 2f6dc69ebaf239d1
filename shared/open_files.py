"""The limit on a process's open files, which each connection counts against."""

import resource


def allow_open_files(wanted: int) -> int:
    """Raise the limit if need be. Returns how many of the wanted files the system allows."""
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    allowed = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
    if soft != resource.RLIM_INFINITY and soft < allowed:
        resource.setrlimit(resource.RLIMIT_NOFILE, (allowed, hard))
    return allowed
