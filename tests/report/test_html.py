import os
import re
import shutil
import subprocess

import pytest

from tests.support import INDIA, Text, relabelled, run

COMMANDS = [
    ["solve"],
    ["check"],
    ["compare"],
    ["risk", "--draws", 20],
    ["explain", "--imports", "MIN", "--year", 2008],
    ["explain", "--demand", "EQU", "--year", 2010],
]


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: " ".join(map(str, command[:2])))
def test_every_command_writes_every_kind_of_report(command, tmp_path):
    for name in ("report.html", "report.xlsx", "folder"):
        assert run(command[0], INDIA, *command[1:], "-o", tmp_path / name).exit_code == 0
    page = (tmp_path / "report.html").read_text("utf-8")
    assert "Taxes and freight" in page and (tmp_path / "folder" / "Findings.csv").exists()
    assert "<script" not in page and not re.search(r'(src=|href="(?!#|data:)|url\((?!#))', page)


@pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is not installed")
def test_a_browser_shows_the_charts_and_a_planners_text_as_text(plan_file, tmp_path):
    name = "<b>x</b> $a$ & _الزراعة"
    run(
        "solve",
        plan_file(relabelled(Agriculture=Text(name), million=Text("</p><img>"))),
        "-o",
        tmp_path / "report.html",
    )
    quiet = ["--disable-gpu", "--no-first-run", "--disable-background-networking", "--disable-component-update"]
    command = [
        "chromium",
        "--headless",
        *quiet,
        f"--user-data-dir={tmp_path / 'profile'}",
        *["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0),
    ]
    shown = subprocess.run(
        [*command, "--dump-dom", (tmp_path / "report.html").as_uri()], capture_output=True, timeout=120, check=True
    )
    page, escaped = shown.stdout.decode(), "&lt;b&gt;x&lt;/b&gt; $a$ &amp; _الزراعة"
    assert page.count("<svg") == page.count("<figcaption>") > 10
    assert f"{escaped}</td>" in page and f"{escaped}</text>" in page
    assert "<b>" not in page and "<img" not in page
