import ast
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
# From the top floor down. An entry imports only from those after it, and all must be listed.
FLOORS = {
    "": "stiffopt scenarios optimizer checks",
    "stiffopt": "__main__ cli api reports studies solvers output version",
    "scenarios": "study fe tables settings examples grades units messages text pillar leftover "
    "site",
    "scenarios.tables": "panels layouts profiles pillars values files cells headers "
    "findings limits",
    "scenarios.fe": "extraction symmetry stresses panels readers runs geometry model exported",
}
UNKNOWN_TO = {
    "stiffopt": set(),
    "scenarios": {"matplotlib"},
    "optimizer": {"pandas", "pathlib"}
    | {"checks.dnv", "checks.abs", "checks.isc", "checks.paik", "checks.deck"}
    | {"checks.semi_analytical"},
    "checks": {"pandas", "pathlib"},
}
NEVER = {"anybuckling", "anystruct", "ada", "tests", "benchmarks"}
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        path.read_text(encoding="utf-8")
    )
    for package in UNKNOWN_TO
    for path in (ROOT / package).rglob("*.py")
}


def imports_of(module):
    """Also those inside functions, and those for type checking."""
    for node in ast.walk(MODULES[module]):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{module} has a relative import"
            for alias in node.names:
                whole = f"{node.module}.{alias.name}"
                yield whole if whole in MODULES else node.module


def is_in(module, package):
    return not package or f"{module}.".startswith(f"{package}.")


def links_between_entries(package):
    """Each entry of the folder, with the others that it imports from."""
    depth = len(package.split(".")) if package else 0
    inner = {name for name in MODULES if is_in(name, package) and name != package}
    links = {name.split(".")[depth]: set() for name in inner}
    for name in inner:
        others = {other.split(".")[depth] for other in imports_of(name) if other in inner}
        links[name.split(".")[depth]] |= others - {name.split(".")[depth]}
    return links


@pytest.mark.parametrize("package", FLOORS)
def test_imports_point_only_downwards(package):
    floors, links = FLOORS[package].split(), links_between_entries(package)
    assert set(links) == set(floors)
    upward = [(a, b) for a in links for b in links[a] if floors.index(b) < floors.index(a)]
    assert upward == []


def test_no_modules_and_no_folders_import_each_other_in_a_circle():
    TopologicalSorter({name: set(imports_of(name)) for name in MODULES}).prepare()
    folders = [links_between_entries(name) for name in MODULES]
    for links in folders:
        TopologicalSorter(links).prepare()
    assert sum(map(bool, folders)) > len(FLOORS)


@pytest.mark.parametrize("package", UNKNOWN_TO)
def test_each_package_keeps_to_what_it_may_know(package):
    found = [(m, name) for m in MODULES if is_in(m, package) for name in imports_of(m)]
    banned = UNKNOWN_TO[package] | NEVER
    assert found
    assert [(m, name) for m, name in found if any(is_in(name, each) for each in banned)] == []


def test_only_the_command_line_prints():
    def prints(module):
        names = {node.id for node in ast.walk(MODULES[module]) if isinstance(node, ast.Name)}
        libraries = {name.split(".")[0] for name in imports_of(module)}
        return "print" in names or libraries & {"rich", "typer"}

    others = [name for name in MODULES if prints(name) and not is_in(name, "stiffopt.cli")]
    assert others == ["scenarios.fe.readers.ansys.dump"]  # a child process, to its parent


def test_importing_a_module_only_defines_names():
    acts = [
        (name, ast.unparse(node))
        for name, tree in MODULES.items()
        for node in tree.body[1:]
        if isinstance(node, ast.Expr | ast.For | ast.While | ast.With)
    ]
    assert acts == [("stiffopt", "_refuse_namesakes()")]  # it looks, and changes nothing


@pytest.mark.parametrize("arguments", [["--help"], ["optimize", "--help"]])
def test_help_does_not_import_the_numeric_stack(arguments):
    command = [sys.executable, "-X", "importtime", "-m", "stiffopt", *arguments]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in run.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & {"numpy", "pandas", "scipy", "matplotlib", "pymoo"}
