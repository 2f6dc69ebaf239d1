import pytest
from sqlalchemy.exc import OperationalError

from shared.db.database import Database
from shared.deliveries.delivery_store import Target
from shared.pipeline.inbox import Inbox
from shared.pipeline.storing import Policy, add_events
from tests.support.samples import an_event
from workers.delivery.readiness import DueTargets, IngestProgress


def test_an_outage_is_noticed_while_another_target_has_work(own_redis, new_database):
    database, progress = Database(new_database()), IngestProgress(Inbox(own_redis.client))
    with database.writing() as db:
        add_events(db, [an_event()], Policy(forward_to=[Target.WEBHOOK]))
    assert progress.stored_until()
    own_redis.kill()
    assert not DueTargets(database, progress).includes(Target.GA4)
    own_redis.start()
    assert progress.stored_until() is None


def test_an_outage_is_noticed_while_the_database_is_down_too(own_redis, tmp_path):
    progress = IngestProgress(Inbox(own_redis.client))
    own_redis.kill()
    with pytest.raises(OperationalError):
        DueTargets(Database(f"sqlite:///{tmp_path}/no/such.db"), progress).includes(Target.GA4)
    own_redis.start()
    assert progress.stored_until() is None
