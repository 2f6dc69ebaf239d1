"""`serve --demo`: made-up traffic, in a folder of its own."""
