import os
import shutil

import pytest


@pytest.fixture(scope="session")
def browser(request):
    if not request.config.getoption("--in-browser"):
        pytest.skip("needs --in-browser, with Playwright, Chromium and Node.js")
    from playwright.sync_api import sync_playwright

    path = shutil.which(os.environ.get("CHROMIUM", "chromium"))
    assert path, "put chromium on the PATH, or name it in the variable CHROMIUM"
    with sync_playwright() as playwright:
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
