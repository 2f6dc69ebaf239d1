"""What Clickseal is measured against."""
