"""A real Postfix in a temporary folder. It listens on loopback, and delivers to that folder."""

import contextlib
import os
import pwd
import shutil
import subprocess
import tempfile
from pathlib import Path

from tests.support.waiting import eventually, is_listening

POSTCONF = shutil.which("postconf") or "/usr/sbin/postconf"
# In the order that a message moves through them, so that a search can't miss one on its way.
_QUEUES = ("incoming", "active", "deferred")
_OTHER_FOLDERS = ("bounce", "defer", "trace", "corrupt", "hold", "flush", "private", "public")
_SETTINGS = """
compatibility_level = 3.6
queue_directory = {folder}/queue
data_directory = {folder}/data
maillog_file = {folder}/log
maillog_file_prefixes = {folder}
myhostname = mail.example
inet_interfaces = 127.0.0.1
inet_protocols = ipv4
mynetworks = 127.0.0.1/32
in_flow_delay = 0
alias_maps =

# No DNS.
smtpd_peername_lookup = no
smtp_dns_support_level = disabled

# Every address is delivered to one folder, and there is no other way out.
mydestination =
virtual_mailbox_domains = static:all
virtual_mailbox_base = {folder}/mail
virtual_mailbox_maps = static:inbox/
virtual_uid_maps = static:{nobody.pw_uid}
virtual_gid_maps = static:{nobody.pw_gid}
default_transport = error
relay_transport = error
local_transport = error
"""
_SERVICES = """
cleanup  unix       n - n -     0 cleanup
qmgr     unix       n - n 300   1 qmgr
tlsmgr   unix       - - n 1000? 1 tlsmgr
rewrite  unix       - - n -     - trivial-rewrite
bounce   unix       - - n -     0 bounce
defer    unix       - - n -     0 bounce
trace    unix       - - n -     0 bounce
proxymap unix       - - n -     - proxymap
error    unix       - - n -     - error
retry    unix       - - n -     - error
virtual  unix       - n n -     - virtual
scache   unix       - - n -     1 scache
postlog  unix-dgram n - n -     1 postlogd
"""


class Postfix:
    def __init__(self, folder):
        self.folder = folder

    def log(self):
        return (self.folder / "log").read_text(errors="replace")

    def wait_until_idle(self):
        def is_idle():
            log = self.log()
            assert "status=deferred" not in log and "status=bounced" not in log, log
            queues = (self.folder / "queue" / name for name in _QUEUES)
            return not any(files for queue in queues for _, _, files in os.walk(queue))

        eventually(is_idle)

    def take_mail(self):
        """Empties the inbox once the queue is empty, so that a second copy would be among them."""
        self.wait_until_idle()
        messages = []
        for path in self.folder.glob("mail/inbox/new/*"):
            messages.append(path.read_bytes())
            path.unlink()
        return messages


@contextlib.contextmanager
def running_postfix(ports, settings="", services=""):
    """`ports` has each SMTP port with its options. The others add to main.cf and master.cf."""
    # Not in pytest's folder, which Postfix's own user may not enter.
    with tempfile.TemporaryDirectory(prefix="postfix") as name:
        folder = Path(name)
        _make_folders(folder)
        listeners = "".join(
            f"127.0.0.1:{port} inet n - n - - smtpd {options}\n" for port, options in ports.items()
        )
        base = _SETTINGS.format(folder=folder, nobody=pwd.getpwnam("nobody"))
        for file, text in (
            ("main.cf", base + settings),
            ("master.cf", _SERVICES + listeners + services),
        ):
            (folder / file).write_text(text + "\n")
            os.utime(folder / file, (0, 0))  # Postfix waits before it reads a file that is new.
        programs = subprocess.check_output([POSTCONF, "-dh", "daemon_directory"], text=True).strip()
        master = subprocess.Popen([f"{programs}/master", "-c", folder], start_new_session=True)
        try:
            eventually(lambda: master.poll() is not None or all(map(is_listening, ports)))
            assert master.poll() is None, "Postfix did not start"
            yield Postfix(folder)
        finally:
            master.terminate()  # It stops its own children.
            master.wait(30)


def _make_folders(folder):
    folder.chmod(0o755)
    (folder / "log").touch()
    (folder / "queue" / "pid").mkdir(parents=True)
    owners = {f"queue/{name}": "postfix" for name in (*_QUEUES, *_OTHER_FOLDERS)}
    for name, owner in (owners | {"data": "postfix", "mail": "nobody"}).items():
        (folder / name).mkdir()
        shutil.chown(folder / name, owner)
