"""The declared sheets as a page of the manual."""

from collections.abc import Iterator, Sequence

from frisch.workbook.schema import Field, Kind, Sheet


def as_markdown(sheets: Sequence[Sheet]) -> str:
    return "\n".join(line for sheet in sheets for line in _section(sheet))


def _section(sheet: Sheet) -> Iterator[str]:
    dated = f" A copy named like `{sheet.name} 2030` replaces it from that year on." if sheet.dated else ""
    yield f"## {sheet.name}\n\n{'Required' if sheet.required else 'Optional'}. {sheet.description}{dated}\n"
    if sheet.settings:
        yield "Its columns are `Setting` and `Value`.\n"
    yield f"| {'Setting' if sheet.settings else 'Column'} | Meaning | Allowed | A blank means |\n|---|---|---|---|"
    for declared in sheet.settings or sheet.fields:
        yield _row("the first" if sheet.is_matrix else f"`{declared.label}`", declared.help, declared)
    if sheet.across:
        heading, value = sheet.across.heading, sheet.across.value
        names = {Kind.WHOLE: f"`{heading.label} 0`, `{heading.label} 1`, ...", Kind.YEAR: "years"}
        yield _row(names.get(heading.kind, "codes or names"), f"{heading.help} {value.help}", value)
    yield ""


def _row(name: str, meaning: str, declared: Field) -> str:
    blank = declared.blank_means or ("an error" if declared.required else "")
    return f"| {name} | {meaning} | {declared.allowed} | {blank} |"
