"""Writes small workbooks, with the parts and cell types that spreadsheet programs use."""

import io
import zipfile
from dataclasses import dataclass
from xml.sax.saxutils import escape, quoteattr

MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


@dataclass
class Cell:
    value: object
    format: object = 0  # the number of a built-in one, or a code
    formula: str = ""
    type: str = ""


@dataclass
class Sheet:
    rows: list
    merged: tuple = ()
    hidden_rows: tuple = ()
    state: str = "visible"


def cells_of(table):
    """The rows of a plain CSV text, with numbers as numbers."""
    return [[float(cell) if cell.replace(".", "", 1).isdigit() else cell
             for cell in line.split(",")] for line in table.splitlines()]


def index_in(items, item):
    if item not in items:
        items.append(item)
    return items.index(item)


def cell_xml(address, cell, strings, formats):
    value, kind = cell.value, cell.type
    if isinstance(value, str) and not kind:
        value, kind = (value, "str") if cell.formula else (index_in(strings, value), "s")
    content = f"<f>{escape(cell.formula)}</f>" if cell.formula else ""
    if kind == "inlineStr":
        content += f"<is>{value}</is>"
    elif value is not None:
        content += f"<v>{escape(str(value))}</v>"
    return f'<c r="{address}" s="{index_in(formats, cell.format)}" t="{kind or "n"}">{content}</c>'


def sheet_xml(sheet, strings, formats):
    rows = ""
    for number, row in enumerate(sheet.rows, 1):
        cells = [cell_xml(f"{chr(65 + i)}{number}", cell if isinstance(cell, Cell) else Cell(cell),
                          strings, formats) for i, cell in enumerate(row) if cell != ""]
        hidden = int(number in sheet.hidden_rows)
        rows += f'<row r="{number}" hidden="{hidden}">{"".join(cells)}</row>'
    merged = "".join(f'<mergeCell ref="{cells}"/>' for cells in sheet.merged)
    return (f"<worksheet {MAIN}><sheetData>{rows}</sheetData><mergeCells>{merged}</mergeCells>"
            "</worksheet>")


def styles_xml(formats):
    ids = [200 + i if isinstance(code, str) else code for i, code in enumerate(formats)]
    codes = "".join(f'<numFmt numFmtId="{number}" formatCode={quoteattr(code)}/>'
                    for number, code in zip(ids, formats) if isinstance(code, str))
    styles = "".join(f'<xf numFmtId="{number}"/>' for number in ids)
    return f"<styleSheet {MAIN}><numFmts>{codes}</numFmts><cellXfs>{styles}</cellXfs></styleSheet>"


def relations_xml(targets):
    return "<Relationships>" + "".join(
        f'<Relationship Id="r{i}" Type="{RELATIONS}/{kind}" Target="{target}"/>'
        for i, (kind, target) in enumerate(targets)) + "</Relationships>"


def workbook_parts(sheets, from_1904=False):
    """`sheets` maps each name to a Sheet, to rows, or to CSV text."""
    parts, strings, formats, tabs, targets = {}, [], [0], "", []
    for i, (name, sheet) in enumerate(sheets.items()):
        if not isinstance(sheet, Sheet):
            sheet = Sheet(cells_of(sheet) if isinstance(sheet, str) else sheet)
        parts[f"xl/worksheets/sheet{i}.xml"] = sheet_xml(sheet, strings, formats)
        targets.append(("worksheet", f"worksheets/sheet{i}.xml"))
        tabs += f'<sheet name={quoteattr(name)} state="{sheet.state}" r:id="r{i}"/>'
    texts = "".join(f"<si><t>{escape(text)}</t></si>" for text in strings)
    return {
        **parts,
        "_rels/.rels": relations_xml([("officeDocument", "xl/workbook.xml")]),
        "xl/_rels/workbook.xml.rels": relations_xml(
            [*targets, ("sharedStrings", "/xl/sharedStrings.xml"), ("styles", "styles.xml")]),
        "xl/workbook.xml": f'<workbook {MAIN} xmlns:r="{RELATIONS}"><workbookPr '
                           f'date1904="{int(from_1904)}"/><sheets>{tabs}</sheets></workbook>',
        "xl/sharedStrings.xml": f"<sst {MAIN}>{texts}</sst>",
        "xl/styles.xml": styles_xml(formats),
    }


def zipped(parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()
