import os
import shutil
from functools import cache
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
# A stock Firefox emulates none of these, so each takes a browser with that preference.
PREFERENCES = {
    ("color_scheme", "dark"): ("ui.systemUsesDarkTheme", 1),
    ("reduced_motion", "reduce"): ("ui.prefersReducedMotion", 1),
}


@pytest.fixture(scope="session")
def playwright():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        yield driver


@pytest.fixture(scope="session", params=["chromium", "firefox"])
def new_context(request):
    """Gives a function that opens an offline context in the system's own browser."""
    name = request.param
    found = (shutil.which(each) for each in (name, f"{name}-esr", f"{name}-browser"))
    if (program := next(filter(None, found), None)) is None:
        pytest.skip(f"{name} is not installed")
    playwright = request.getfixturevalue("playwright")

    @cache
    def browser(preferences):
        if name == "firefox":
            return playwright.firefox.launch(
                channel="moz-firefox", executable_path=program, firefox_user_prefs=dict(preferences)
            )
        root = hasattr(os, "geteuid") and os.geteuid() == 0  # for whom the sandbox will not start
        return playwright.chromium.launch(
            executable_path=program, args=QUIET, chromium_sandbox=not root
        )

    def opened(**settings):
        if name == "chromium":
            return browser(()).new_context(offline=True, **settings)
        if not settings.get("java_script_enabled", True):
            pytest.skip("Firefox cannot be driven with its scripts off")
        wanted = tuple(value for key, value in PREFERENCES.items() if key in settings.items())
        return browser(wanted).new_context(offline=True, **settings)

    if name == "firefox":
        from playwright.sync_api import Error

        try:
            opened().close()
        except Error as error:
            if "unknown command" not in str(error):
                raise
            pytest.skip("this Playwright is too new for this Firefox: see pyproject.toml")
    return opened


@pytest.fixture
def visit(new_context, tmp_path):
    """Opens markup as a file. The test fails if the page raises an error or fetches anything."""
    contexts, faults, numbers = [], [], count()

    def open_page(markup, address="", size=(1366, 768), **settings):
        path = tmp_path / f"{next(numbers)}.html"
        path.write_text(markup, "utf-8")
        contexts.append(new_context(viewport={"width": size[0], "height": size[1]}, **settings))
        page, own = contexts[-1].new_page(), (path.as_uri(), "data:")
        # Firefox counts what a test's own policy bars as an error.
        page.on("pageerror", lambda x: "page’s settings blocked" in x.message or faults.append(x))
        page.on("request", lambda x: x.url.startswith(own) or faults.append(x.url))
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
