import shutil
from pathlib import Path

import pytest
from hypothesis import settings
from typer.testing import CliRunner

from stiffopt.cli import app
from stiffopt.solvers.calculix import Solver

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="a skipped test fails the run")


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if session.config.getoption("--no-skips") and reporter and reporter.stats.get("skipped"):
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


@pytest.fixture(scope="session")
def shared():
    """The project material beside the checkout, which holds files that we may not ship."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("needs the project material in ../shared")
    return folder


@pytest.fixture
def ccx():
    if not (program := shutil.which("ccx")):
        pytest.skip("needs CalculiX (ccx) on PATH")
    return Solver(program, 600)


@pytest.fixture(scope="session")
def chromium():
    playwright = pytest.importorskip("playwright.sync_api", reason="needs Playwright")
    if not (program := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("needs chromium on PATH")
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=program)
        yield browser
        browser.close()


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Runs a command in an empty folder, and returns its output if it ends with (a) `status`."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, status=0):
        result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
        assert result.exit_code in (status if isinstance(status, tuple) else [status]), (
            result.output
        )
        return result.output

    return run
