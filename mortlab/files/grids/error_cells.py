"""calamine reads a failed formula as an empty cell, which some publishers use for zero."""

import io
import re
import zipfile

NEVER_COMPUTED = b"#NOT COMPUTED"
ERROR_TYPE = re.compile(rb"""(<(?:\w+:)?c\s[^>]*?\bt\s*=\s*["'])e(?=["'])""")
# As a program writes a formula. A spreadsheet would store its result, and the type of a text.
BARE_FORMULA = re.compile(
    rb"""<c( r="\w+")(?: s="\d+")?(?: t="n")?><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>"""
)
EMPTY_RESULT = b' office:string-value=""'  # in an .ods, it hides the error that the cell shows


def with_errors_as_text(content: bytes, archive: zipfile.ZipFile) -> bytes:
    """The workbook, with text such as "#REF!" in each cell that has no value to give."""
    changed = {}
    for member in archive.namelist():
        if member == "content.xml" or "worksheets/" in member and member.endswith(".xml"):
            xml = archive.read(member)
            if (mended := _as_text(xml)) != xml:
                changed[member] = mended
    if not changed:
        return content
    with zipfile.ZipFile(copy := io.BytesIO(), "w") as target:
        for member in dict.fromkeys(archive.namelist()):
            target.writestr(member, changed.get(member) or archive.read(member))
    return copy.getvalue()


def _as_text(xml: bytes) -> bytes:
    xml = ERROR_TYPE.sub(rb"\1str", xml).replace(EMPTY_RESULT, b"")
    return BARE_FORMULA.sub(rb'<c\1 t="str"><v>' + NEVER_COMPUTED + b"</v></c>", xml)
