"""Remake docs/images/web-page.png: a run's page on a laptop, beside a lesson's on a phone.

It needs Chromium on the PATH.
"""

from __future__ import annotations

import shutil
import subprocess
import sys
import tempfile
from io import BytesIO
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[1]
HEIGHT, LAPTOP, GAP, PHONE = 640, 1100, 24, 360  # pixels
# For each page: its left edge, its width, what is exported, and the keys pressed on it.
PAGES = (
    (0, LAPTOP, ("meadow", "--theme", "field", "--to", "19"), ("End", *"nnnnnnn")),
    (LAPTOP + GAP, PHONE, ("02-one-rock", "--theme", "light"), ("End", "ArrowRight")),
)


def main() -> None:
    picture = Image.new("RGBA", (LAPTOP + GAP + PHONE, HEIGHT))
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for left, width, (source, *flags), keys in PAGES:
            file = Path(folder, f"{source}.html")
            command = [sys.executable, str(ROOT / "main.py"), "export", source, str(file), *flags]
            subprocess.run(command, check=True)
            page = browser.new_page(viewport={"width": width, "height": HEIGHT})
            page.goto(file.as_uri())
            page.wait_for_selector("body.ready")
            for key in keys:
                page.keyboard.press(key)
            page.wait_for_timeout(1500)  # the camera glides
            picture.paste(Image.open(BytesIO(page.screenshot())), (left, 0))
    picture.save(ROOT / "docs/images/web-page.png")


if __name__ == "__main__":
    main()
