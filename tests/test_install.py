"""The product works away from the checkout. The dependencies come from this environment."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SOURCES = ["stiffopt", "scenarios", "optimizer", "checks"]
FILES = ["pyproject.toml", "README.md", "LICENSE", ".gitignore", ".gitattributes"]


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def source(tmp_path):
    folder = tmp_path / "source"
    for package in SOURCES:
        shutil.copytree(ROOT / package, folder / package, ignore=shutil.ignore_patterns("*.pyc"))
    for name in FILES:
        shutil.copy(ROOT / name, folder)
    return folder


def wheel(source):
    run(sys.executable, "-m", "build", "--no-isolation", cwd=source)
    return next(source.glob("dist/*.whl"))


def git_url(source):
    if not shutil.which("git"):
        pytest.skip("needs git")
    author = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    for command in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "Test"]):
        run("git", *command, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("package", [wheel, git_url])
def test_an_installed_copy_runs_a_bundled_example(tmp_path, source, package):
    site, offline = tmp_path / "site", ["--no-deps", "--no-index", "--no-build-isolation"]
    run(sys.executable, "-m", "pip", "install", *offline, "--target", site, package(source))
    for name in SOURCES:
        shipped = {path.relative_to(site) for path in (site / name).rglob("*.*")}
        assert {path.relative_to(source) for path in (source / name).rglob("*.*")} <= shipped
    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    assert str(site) in run(sys.executable, "-c", "import checks; print(checks)", **options)
    command = shutil.which("stiffopt", path=site / "bin") or site / "Scripts" / "stiffopt"
    assert "2,074.0 m" in run(command, "optimize", "example:side-wall", **options)
    assert (tmp_path / "results" / "review.html").is_file()


@pytest.mark.parametrize("own", ["optimizer.py", "checks.py", "scenarios/__init__.py"])
def test_a_module_that_hides_one_of_ours_is_named_and_not_run(tmp_path, own):
    (tmp_path / own).parent.mkdir(exist_ok=True)
    (tmp_path / own).write_text("print('theirs ran')")
    (tmp_path / "job.py").write_text("import stiffopt")
    done = subprocess.run([sys.executable, "job.py"], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout == ""
    assert done.stderr.splitlines()[-1].startswith(f"ImportError: {tmp_path / own} hides")


def test_a_plain_folder_of_the_same_name_does_no_harm(tmp_path):
    (tmp_path / "scenarios").mkdir()
    (tmp_path / "job.py").write_text("import stiffopt; print(len(stiffopt.example()))")
    assert int(run(sys.executable, "job.py", cwd=tmp_path)) > 0
