import os
import shutil
from itertools import count

import pytest

QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="session")
def browser():
    if (chromium := shutil.which("chromium") or shutil.which("chromium-browser")) is None:
        pytest.skip("Chromium is not installed")
    from playwright.sync_api import sync_playwright

    root = hasattr(os, "geteuid") and os.geteuid() == 0  # for whom the sandbox will not start
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=chromium, args=QUIET, chromium_sandbox=not root
        )


@pytest.fixture
def visit(browser, tmp_path):
    """Opens markup as a file. The test fails if the page raises an error or fetches anything."""
    contexts, faults, numbers = [], [], count()

    def open_page(markup, address="", size=(1366, 768), **settings):
        path = tmp_path / f"{next(numbers)}.html"
        path.write_text(markup, "utf-8")
        viewport = {"width": size[0], "height": size[1]}
        contexts.append(browser.new_context(viewport=viewport, offline=True, **settings))
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        page.on("request", lambda x: x.url.startswith(path.as_uri()) or faults.append(x.url))
        page.clock.install(time=0)
        page.goto(path.as_uri() + address)
        if settings.get("java_script_enabled", True):
            page.screenshot()  # the first layout is over
            page.clock.pause_at(3600)  # time now passes only when the test says so
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
