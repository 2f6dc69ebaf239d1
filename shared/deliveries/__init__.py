"""What is still to be sent to GA4 and to the webhook."""
