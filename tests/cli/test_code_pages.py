"""What Excel and a Windows console make of the output."""

import codecs
import os
import subprocess
import sys

import pytest

RANK = ["--load=100kN", "--safety-factor=2", "--flaw=1mm"]


@pytest.mark.parametrize(
    "command", [["materials"], ["rank", *RANK], ["sweep", "--vary=load=1kN,2kN", *RANK[1:]]]
)
@pytest.mark.parametrize("name", ["Aço √³", "Steel"])
def test_a_csv_file_is_marked_as_utf8_if_it_needs_to_be(cli, tmp_path, command, name):
    table, saved = tmp_path / "table.csv", tmp_path / "saved.csv"
    table.write_text(f"name,yield [MPa],KIc [MPa√m]\n{name},500,50\n", encoding="utf-8")
    assert cli(*command, "--materials", table, "-o", saved).status == 0
    piped = cli(*command, "--materials", table, "--format=csv").out
    assert name in piped
    assert saved.read_bytes() == codecs.BOM_UTF8 * (name != "Steel") + piped.encode()


def run(*arguments, **streams):
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    command = [sys.executable, "-m", "selector", *arguments]
    return subprocess.run(command, env=environment, check=False, **streams)


def test_the_shell_s_file_is_marked_too(tmp_path):
    table, saved = tmp_path / "table.csv", tmp_path / "saved.csv"
    table.write_text("name,yield [MPa]\nAço,500\n", encoding="utf-8")
    with saved.open("wb") as file:
        run("materials", "--materials", table, "--format=csv", stdout=file)
    assert saved.read_bytes().startswith(codecs.BOM_UTF8 + b"name,")


def test_a_code_page_gets_symbols_spelled_out(tmp_path):
    table = tmp_path / "table.csv"
    table.write_text("name,yield [MPa],KIc [MPa√m]\nβ alloy,1420,2763\n", encoding="utf-8")
    listing = run("materials", "--materials", table, capture_output=True).stdout.decode("cp1252")
    warning = run("rank", *RANK, "--materials", table, capture_output=True).stderr.decode("cp1252")
    for text in (listing, warning):
        assert ("MPa*sqrt(m)" in text, "beta alloy" in text, "\\u" in text) == (True, True, False)
    assert max(map(len, listing.splitlines())) <= 80
