"""The fixture `assent`."""

from collections.abc import Generator, Iterator

import pytest

from assent_sandbox.sandbox import Sandbox

_SANDBOX = pytest.StashKey[Sandbox]()


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "assent(*flags, strict=True): more flags for this test's sandbox")


@pytest.fixture
def assent(request: pytest.FixtureRequest, monkeypatch: pytest.MonkeyPatch) -> Iterator[Sandbox]:
    """A tenant of this test's own. Meanwhile the environment names it, and trusts it."""
    marker = request.node.get_closest_marker("assent")
    with Sandbox(*marker.args, **marker.kwargs) if marker else Sandbox() as sandbox:
        for name, value in sandbox.env.items():
            monkeypatch.setenv(name, value)
        request.node.stash[_SANDBOX] = sandbox
        yield sandbox
        del request.node.stash[_SANDBOX]


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    report = yield
    if report.failed and _SANDBOX in item.stash:
        report.sections.append(("The sandbox's journal", item.stash[_SANDBOX].report()))
    return report
