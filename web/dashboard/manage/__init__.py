"""The dashboard's pages that change things."""
