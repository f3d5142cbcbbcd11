"""The manual's commands run, its output is real, its links lead somewhere and its notebooks work."""

import re
import shlex
import shutil
import sys
from pathlib import Path

import nbformat
import pandas
import pytest
from nbclient import NotebookClient
from traitlets.config import Config

import selector
from tests.studies import EXAMPLE

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(page):
    return page.read_text(encoding="utf-8")


def commands():
    for page in PAGES:
        joined = re.sub(r"\\\n\s*", "", text_of(page))
        for line in re.findall(r"^(?: {4})?selector (.*)$", joined, re.MULTILINE):
            yield pytest.param(line, id=f"{page.stem}: {line[:50]}")


@pytest.fixture
def users_folder(tmp_path, monkeypatch, five_alloys):
    """With the examples, and the files that the manual supposes its reader to have."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    shutil.copy(five_alloys, tmp_path / "alloys.csv")
    pandas.read_csv(five_alloys).to_excel(tmp_path / "alloys.xlsx", index=False)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("selector.cli.explore._attend", lambda address, browser: None)


@pytest.mark.parametrize("line", list(commands()))
def test_command(cli, users_folder, line):
    run = cli(*shlex.split(line, comments=True))
    assert run.status == 0, run.err


def test_readme_shows_the_real_output(cli):
    (shown,) = re.findall(r"```text\n(.*?)```", text_of(ROOT / "README.md"), re.DOTALL)
    assert cli("rank", EXAMPLE).out.startswith(shown)


def test_study_file_of_the_manual(tmp_path):
    (study,) = re.findall(r"```toml\n(.*?)```", text_of(ROOT / "docs/studies.md"), re.DOTALL)
    (tmp_path / "study.toml").write_text(study)
    assert len(selector.rank(tmp_path / "study.toml").to_dict()["inputs"]["load_cases"]) == 2


def test_the_public_names_are_all_in_the_manual():
    page = text_of(ROOT / "docs/python.md")
    names = [*selector.__all__, *selector.mechanics.__all__]
    assert [name for name in names if not re.search(rf"[`.]{name}`", page)] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links(page):
    for name, _, anchor in (
        link.partition("#") for link in re.findall(r"\]\((?!http)([^)]+)\)", text_of(page))
    ):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)$", text_of(target), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings
            ]


@pytest.mark.parametrize(
    "path", sorted((ROOT / "notebooks").glob("*.ipynb")), ids=lambda path: path.stem
)
def test_notebook(path, tmp_path):
    notebook = nbformat.read(path, 4)
    sockets = {} if sys.platform == "win32" else {"transport": "ipc", "ip": str(tmp_path / "k")}
    client = NotebookClient(notebook, config=Config(KernelManager=sockets), timeout=600)
    client.execute(cwd=path.parent)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert [output for output in outputs if output.get("name") == "stderr"] == []
