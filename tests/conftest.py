from hypothesis import settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=300
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--in-browser", action="store_true", help="run tests/browser too; see CONTRIBUTING.md"
    )
    parser.addoption(
        "--firefox", action="store_true", help="with --in-browser: use Firefox, and not Chromium"
    )
