"""uv, which can resolve for another system or for the oldest versions, as pip cannot."""

import ast
import os
import subprocess
import sys
from functools import cache

MACOS = "13.0"
PIP_SETTINGS = {"index-url": "UV_DEFAULT_INDEX", "cert": "SSL_CERT_FILE"}


def uv_pip(*words, given=""):
    command = [sys.executable, "-m", "uv", "--quiet", "--no-config", "pip", *words]
    env = os.environ | pips_index() | {"MACOSX_DEPLOYMENT_TARGET": MACOS}
    return subprocess.run(command, input=given, env=env, capture_output=True, encoding="utf-8")


@cache
def pips_index():
    """uv does not read pip's settings. Where there are none, the two have the same default."""
    listing = subprocess.check_output([sys.executable, "-m", "pip", "config", "list"], text=True)
    settings = dict(line.split("=", 1) for line in listing.splitlines())
    return {
        variable: ast.literal_eval(settings[key])
        for section in ("global", "install", ":env:")  # a later one wins
        for name, variable in PIP_SETTINGS.items()
        if (key := f"{section}.{name}") in settings
    }
