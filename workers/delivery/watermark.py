"""The former name of `IngestProgress`."""

from workers.delivery.readiness import IngestProgress

Watermark = IngestProgress
