import os
import shutil

import pytest

import nualgol


@pytest.fixture(scope="session")
def browser(request):
    if not request.config.getoption("--in-browser"):
        pytest.skip("needs --in-browser, with Playwright, a browser and Node.js")
    from playwright.sync_api import sync_playwright

    is_firefox = request.config.getoption("--firefox")
    variable, usual = ("FIREFOX", "firefox-esr") if is_firefox else ("CHROMIUM", "chromium")
    path = shutil.which(os.environ.get(variable, usual))
    assert path, f"put {usual} on the PATH, or name it in the variable {variable}"
    with sync_playwright() as playwright:
        if is_firefox:  # this channel speaks WebDriver BiDi, which a stock Firefox knows
            yield playwright.firefox.launch(executable_path=path, channel="moz-firefox")
        else:
            yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def expect(browser):
    from playwright.sync_api import expect

    expect.set_options(timeout=90_000)  # Python has to start in the browser
    return expect


@pytest.fixture
def requested():
    """The address of every request that a test's pages make."""
    return []


@pytest.fixture
def new_tab(browser, requested):
    """Opens a tab in a browser profile of its own. An error in any script fails the test."""
    contexts, errors = [], []

    def open_tab(**options):
        contexts.append(context := browser.new_context(**options))
        context.set_default_timeout(90_000)
        context.on("request", lambda request: requested.append(request.url))
        context.on("weberror", lambda found: errors.append(found.error))
        return context.new_page()

    yield open_tab
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture
def show(new_tab, tmp_path):
    """Opens the replay of a program."""

    def open_replay(text, **options):
        nualgol.replay(text).save(path := tmp_path / "replay.html")
        tab = new_tab(**options)
        tab.goto(path.as_uri())
        return tab

    return open_replay
