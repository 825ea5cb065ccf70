"""Real Chromium, and a reader who knows only what the page shows."""

import os
import shutil

import numpy as np
import pytest

from sim.view.camera import Camera

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
TWO_FRAMES = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
SEEK = "(slider, time) => { slider.value = time; slider.dispatchEvent(new Event('input')); }"
COLOURS = """(canvas, pixels) => pixels.map(([x, y]) =>
    [...canvas.getContext("2d").getImageData(Math.floor(x), Math.floor(y), 1, 1).data])"""


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
        yield launched
        launched.close()


class Reader:
    def __init__(self, page, frame):
        self.page, self.frame = page, frame

    def wait(self):
        self.frame.evaluate(TWO_FRAMES)

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
        self.wait()

    def click(self, selector):
        self.frame.click(selector)
        self.wait()

    def seek(self, seconds):
        self.frame.eval_on_selector("#time", SEEK, seconds)
        self.wait()

    def text(self, selector):
        return self.frame.text_content(selector)

    def texts(self, selector):
        return self.frame.locator(selector).all_text_contents()

    @property
    def time(self):
        return float(self.frame.input_value("#time"))

    def canvas(self, side=0):
        return self.frame.locator("figure canvas").nth(side)

    def camera(self, bounds, turned=False):
        """The window's own, as it would fit the pane."""
        size = self.canvas().evaluate("canvas => [canvas.clientWidth, canvas.clientHeight]")
        return Camera.showing(bounds, (0, 0, *size), turned)

    def colours(self, pixels, side=0):
        found = self.canvas(side).evaluate(COLOURS, np.reshape(pixels, (-1, 2)).tolist())
        return [tuple(colour[:3]) for colour in found]

    def picture(self):
        return self.canvas().evaluate("canvas => canvas.toDataURL()")

    def on_screen(self, pixel, side=0):
        box = self.canvas(side).bounding_box()
        return (box["x"] + pixel[0], box["y"] + pixel[1])


@pytest.fixture
def read(browser):
    """Opens a file with the network off. A fault in the script, or a request, fails the test."""
    contexts, faults = [], []

    def opened(path, size=(1100, 700), framed=False, address="", **settings):
        viewport = dict(zip(("width", "height"), size, strict=True))
        settings = {"color_scheme": "dark", **settings}
        contexts.append(browser.new_context(viewport=viewport, offline=True, **settings))
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.on("request", lambda asked: asked.url.startswith("http") and faults.append(asked.url))
        page.goto(path.as_uri() + address)
        frame = page.frames[-1] if framed else page.main_frame
        frame.wait_for_selector("body.ready")
        return Reader(page, frame)

    yield opened
    for context in contexts:
        context.close()
    assert faults == []
