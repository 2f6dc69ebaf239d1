"""What the settings say of storing. A backfill's task carries it, as JSON."""

from collections.abc import Sequence
from typing import Self

from msgspec import Struct

from shared.config.settings import Settings
from shared.event import Reason
from shared.store.deliveries import Target, configured_targets


class Policy(Struct, frozen=True, forbid_unknown_fields=True):
    forward_to: Sequence[Target] = ()
    conversions_to: Sequence[Target] = ()
    skip_rules: Sequence[Reason] = ()

    @classmethod
    def of(cls, settings: Settings) -> Self:
        targets = configured_targets(settings)
        of_conversions = [x for x in targets if x is Target.GA4 or settings.webhook_conversions]
        return cls(targets, of_conversions, sorted(settings.skip_rules))
