"""Writing the linear programme for another solver."""

from collections.abc import Callable
from pathlib import Path

from frisch.optimum.model import Formulation
from frisch.workbook.findings import refusal
from frisch.workbook.saving import refuse_input_as_target, save


def exporter(path: Path | None, plan: Path, done: Callable[[], object] = lambda: None) -> Callable[[Formulation], None]:
    """The name is checked before the work is done. With none, nothing is written."""
    if path:
        refuse_input_as_target(path, [plan])
        if path.suffix.lower() not in (".mps", ".lp"):
            raise refusal("The name of the exported programme must end in .mps or .lp.")

    def write(formulation: Formulation) -> None:
        if path:
            save({path: formulation.programme.export(formulation.objective, path.suffix.lower())})
            done()

    return write
