"""The Celery tier: ingest, deliveries, backfill and retention."""
