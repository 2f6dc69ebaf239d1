import pytest
from sqlalchemy.exc import OperationalError

from shared.db.database import Database
from shared.deliveries.delivery_store import Target
from shared.pipeline.inbox import Inbox
from shared.pipeline.storing import Policy, add_events
from tests.support.samples import an_event
from workers.delivery.lookout import Lookout
from workers.delivery.watermark import Watermark


def test_an_outage_is_noticed_while_another_target_has_work(own_redis, new_database):
    database, watermark = Database(new_database()), Watermark(Inbox(own_redis.client))
    with database.writing() as db:
        add_events(db, [an_event()], Policy(forward_to=[Target.WEBHOOK]))
    assert watermark.stored_until()
    own_redis.kill()
    assert not Lookout(database, watermark).sees_work(Target.GA4)
    own_redis.start()
    assert watermark.stored_until() is None


def test_an_outage_is_noticed_while_the_database_is_down_too(own_redis, tmp_path):
    watermark = Watermark(Inbox(own_redis.client))
    own_redis.kill()
    with pytest.raises(OperationalError):
        Lookout(Database(f"sqlite:///{tmp_path}/no/such.db"), watermark).sees_work(Target.GA4)
    own_redis.start()
    assert watermark.stored_until() is None
