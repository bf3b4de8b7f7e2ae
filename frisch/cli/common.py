"""The options that commands share, and the one way in which they end."""

import json
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from frisch.workbook.findings import Finding, InputError, as_json
from frisch.workbook.saving import save

_KINDS = "An xlsx, xlsm, xls or ods workbook, or a folder of CSV files."
PlanFile = Annotated[
    Path,
    typer.Argument(metavar="PLAN", readable=False, help=_KINDS),
]
Workbook = Annotated[Path, typer.Argument(metavar="FILE", readable=False, help=_KINDS)]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object, and nothing else, on standard output.")]
Strict = Annotated[bool, typer.Option("--strict", help="Fail on warnings too.")]
Overrides = Annotated[
    list[str] | None,
    typer.Option("--set", metavar='"SETTING=VALUE"', help="Override a setting for this run. May be repeated."),
]
Rescale = Annotated[
    bool, typer.Option("--rescale", help="Rescale sinking coefficients to sum to 1, however far off they are.")
]
Force = Annotated[bool, typer.Option("--force", help="Replace a workbook that someone may have filled in.")]
Processes = Annotated[
    int | None, typer.Option("--workers", min=1, help="How many processes to use. By default, all cores.")
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Do the work on the Dask cluster at this address.")
]
RESULTS_HELP = "An xlsx workbook, an html page, or a folder for CSV files."
Results = Annotated[str | None, typer.Option("-o", "--output", metavar="RESULTS", help=RESULTS_HELP)]
NewWorkbook = Annotated[Path | None, typer.Option("-o", "--output", metavar="FILE", help="The xlsx file to write.")]


def parse_overrides(texts: Sequence[str] | None) -> dict[str, str]:
    pairs = [text.partition("=") for text in texts or ()]
    if not all(label.strip() and sign for label, sign, _ in pairs):
        raise typer.BadParameter('write it like "Last year=2030".', param_hint="--set")
    return {label.strip(): value.strip() for label, _, value in pairs}


def print_json(content: Mapping[str, object]) -> None:
    print(json.dumps(content, allow_nan=False))


def fails(findings: Sequence[Finding], strict: bool) -> bool:
    return any(finding.level == "error" or (strict and finding.level == "warning") for finding in findings)


def write_new_workbook(path: Path, content: bytes, next_step: str) -> None:
    from frisch.report.terminal import say

    save({path: content})
    say(f"Wrote {path}. {next_step}")


def typed(path: Path) -> str:
    """A path as it must be typed in a command."""
    return f'"{path}"' if " " in str(path) else str(path)


@contextmanager
def reporting_failure(json_wanted: bool = False) -> Iterator[None]:
    """Turn every failure into findings and exit status 1. FRISCH_DEBUG=1 lets a traceback through."""
    try:
        yield
    except (typer.Exit, typer.BadParameter, BrokenPipeError):
        raise
    except Exception as error:
        if os.environ.get("FRISCH_DEBUG") and not isinstance(error, InputError):
            raise
        from frisch.report.findings import tally
        from frisch.report.terminal import say, show_findings

        findings = _as_findings(error)
        show_findings(findings, stderr=True)
        because = "" if fails(findings, strict=False) else ", because of --strict"
        say(f"Stopped with {tally(findings)}{because}.", stderr=True)
        if json_wanted:
            print_json({**(error.figures if isinstance(error, InputError) else {}), "findings": as_json(findings)})
        raise typer.Exit(1) from None


def _as_findings(error: Exception) -> Sequence[Finding]:
    if isinstance(error, InputError):
        return error.findings
    if isinstance(error, MemoryError):
        return [Finding("error", "This computer has too little memory for the task. Use fewer sectors or years.")]
    message = (
        f"frisch itself failed ({type(error).__name__}); your files are unharmed. Please report this, with what it "
        "prints when the environment variable FRISCH_DEBUG is 1."
    )
    return [Finding("error", message)]
