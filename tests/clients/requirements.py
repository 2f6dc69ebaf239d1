"""Says in one line what `make clients` still needs."""

import os
import shutil
import subprocess
import sys
from pathlib import Path


def _has(program):
    return bool(shutil.which(program) or shutil.which(program, path="/usr/sbin"))


def _ruby_has(library):
    command = ["ruby", "-r", library, "-e", ""]
    return _has("ruby") and subprocess.run(command, capture_output=True).returncode == 0


def unmet():
    """What to do, or nothing."""
    packages = {
        "postfix": _has("postconf"),
        "libsasl2-modules": any(Path("/usr/lib").glob("*/sasl2/libplain.so")),
        "php-cli": _has("php"),
        "libphp-phpmailer": Path("/usr/share/php/libphp-phpmailer").exists(),
        "php-symfony-mailer": Path("/usr/share/php/Symfony/Component/Mailer").exists(),
        "ruby-mail": _ruby_has("mail"),
        "ruby-net-smtp": _ruby_has("net/smtp"),
        "msmtp": _has("msmtp"),
        "golang-go": _has("go"),
        "npm": _has("npm"),
    }
    if missing := [name for name, is_installed in packages.items() if not is_installed]:
        return f"The mail clients' tests need: apt-get install {' '.join(missing)}"
    if os.geteuid() != 0:
        return "Postfix starts only as root: run `sudo make clients`."
    return None


if __name__ == "__main__":
    sys.exit(unmet())
