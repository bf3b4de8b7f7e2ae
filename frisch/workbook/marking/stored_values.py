"""openpyxl saves formulas without their values. They are put back, so that the copy can be solved at once."""

import re
from io import BytesIO
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

from frisch.workbook.formats.xlsx import XlsxFile, formulas_and_errors, sheet_parts
from frisch.workbook.grid import address

_FORMULA_CELL = re.compile(
    r'<c r="(?P<cell>[A-Z]+[0-9]+)"(?P<style> s="[0-9]+")?[^>]*>(?P<formula><f[^>]*/>|<f[^>]*>[^<]*</f>)<v ?(/>|></v>)'
)


def with_stored_values(content: bytes, original: XlsxFile) -> bytes:
    saved, patched = ZipFile(BytesIO(content)), BytesIO()
    sources = {part: original.parts[name] for name, part in sheet_parts(saved).items() if name in original.parts}
    with ZipFile(patched, "w", ZIP_DEFLATED) as archive:
        for member in saved.namelist():
            xml = saved.read(member)
            archive.writestr(
                member, _restored(xml, original.archive.read(sources[member])) if member in sources else xml
            )
    return patched.getvalue()


def _restored(xml: bytes, original_xml: bytes) -> bytes:
    stored = {address(cell.row, cell.column): cell for cell in formulas_and_errors(original_xml)}

    def with_value(match: re.Match[str]) -> str:
        cell = stored.get(match["cell"])
        if cell is None or cell.value is None:
            return match[0]
        kind = "str" if cell.kind == "inlineStr" else cell.kind
        return f'<c r="{match["cell"]}"{match["style"] or ""} t="{kind}">{match["formula"]}<v>{escape(cell.value)}</v>'

    return _FORMULA_CELL.sub(with_value, xml.decode()).encode()
