"""What `serve` prints when ready: the way into the dashboard."""

from shared.access import sign_in_links
from shared.config.environment import SECRETS_FILE
from shared.config.settings import Settings
from shared.db.database import Database


def banner(settings: Settings, database: Database, *, made_admin_token: bool) -> str:
    where = f", in {settings.data_dir / SECRETS_FILE}" if made_admin_token else ""
    demo = " with made-up traffic" if settings.demo_marker.exists() else ""
    lines = ["\nDashboard", _way_in(settings, database), f"  The password is ADMIN_TOKEN{where}\n"]
    if settings.smtp_url:
        lines.append(f"SMTP relay\n  {settings.relay_host}:{settings.relay_port}\n")
    return "\n".join([*lines, f"Clickseal is running{demo}. Ctrl-C stops it.\n"])


def _way_in(settings: Settings, database: Database) -> str:
    dashboard = f"  {settings.base_url}/dashboard"
    if settings.is_production:  # Others may read its log.
        return dashboard
    with database.writing() as db:
        code = sign_in_links.make_code(db, settings.admin_token)
    return (
        f"{dashboard}/enter?code={code}\n"
        f"  That link signs you in. It works once, within {sign_in_links.LIFETIME_MINUTES} minutes."
    )
