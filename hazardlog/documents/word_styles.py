"""The page and the named styles of a Word file, so that its recipient can restyle it as any other."""

from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Pt, RGBColor

from hazardlog.documents import look

FONT, CODE_FONT = "Arial", "Courier New"


def twips(points: float) -> int:
    return round(points * 20)


def blank_file() -> Any:
    file = docx.Document()
    page = file.sections[0]
    page.page_width, page.page_height = Pt(look.PAGE_WIDTH), Pt(look.PAGE_HEIGHT)
    page.left_margin = page.right_margin = Pt(look.MARGIN_SIDE)
    page.top_margin, page.bottom_margin = Pt(look.MARGIN_TOP), Pt(look.MARGIN_BOTTOM)
    page.header_distance = page.footer_distance = Pt(34)
    for setting in file.settings.element.xpath(".//w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(f"{{{setting.nsmap['w']}}}val", "15")

    _paragraph_style(file, "Normal", look.BODY_SIZE, before=4, after=5, spacing=1.12)
    _paragraph_style(file, "Title", look.TITLE_SIZE, look.ACCENT, bold=True, before=150, after=12)
    _paragraph_style(file, "Subtitle", look.SUBJECT_SIZE, after=210)
    _paragraph_style(file, "TOC Heading", look.HEADING_SIZES[0], bold=True, after=10)
    _paragraph_style(file, "Table Text", look.TABLE_SIZE, spacing=1.08)
    _paragraph_style(file, "Table Gap", 5)
    _paragraph_style(file, "Caption", look.TABLE_SIZE, look.MUTED, after=10)
    for level, (size, before) in enumerate(zip(look.HEADING_SIZES, (18, 14, 10, 8), strict=True), 1):
        colour = look.ACCENT if level == 3 else look.INK
        _paragraph_style(file, f"Heading {level}", size, colour, bold=True, before=before, after=size / 2 - 1)
    for name in ("Header", "Footer"):
        stops = _paragraph_style(file, name, look.MARGIN_SIZE, look.MUTED).paragraph_format.tab_stops
        stops.clear_all()
        stops.add_tab_stop(Pt(look.TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT)
    for level in (1, 2):
        style = _paragraph_style(file, f"toc {level}", look.BODY_SIZE, bold=level == 1, before=11 - 4 * level)
        style.paragraph_format.left_indent = Pt(14 * (level - 1))
        style.paragraph_format.tab_stops.add_tab_stop(Pt(look.TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)

    file.styles.add_style("Muted", WD_STYLE_TYPE.CHARACTER).font.color.rgb = RGBColor.from_string(look.MUTED)
    code = file.styles.add_style("Code", WD_STYLE_TYPE.CHARACTER).font
    code.name, code.size = CODE_FONT, Pt(8)
    file.styles.element.append(_table_style())
    return file


def _paragraph_style(
    file: Any,
    name: str,
    size: float,
    colour: str = look.INK,
    *,
    bold: bool = False,
    before: float = 0,
    after: float = 0,
    spacing: float = 1,
) -> Any:
    styles = file.styles
    style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin="toc" in name)
    for inherited in style.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:contextualSpacing"):
        inherited.getparent().remove(inherited)
    font, form = style.font, style.paragraph_format
    font.name, font.size, font.bold, font.color.rgb = FONT, Pt(size), bold, RGBColor.from_string(colour)
    # Arabic and Hebrew take their size from a setting of their own.
    style.element.rPr.append(parse_xml(f'<w:szCs {nsdecls("w")} w:val="{round(size * 2)}"/>'))
    form.space_before, form.space_after, form.line_spacing = Pt(before), Pt(after), spacing
    return style


def _table_style() -> Any:
    lines = "".join(
        f'<w:{edge} w:val="single" w:sz="4" w:color="{look.LINE}"/>' for edge in ("top", "bottom", "insideH")
    )
    insets = {"top": 3, "left": look.CELL_INSET, "bottom": 2.5, "right": look.CELL_INSET}
    margins = "".join(f'<w:{edge} w:w="{twips(inset)}" w:type="dxa"/>' for edge, inset in insets.items())
    return parse_xml(
        f'<w:style {nsdecls("w")} w:type="table" w:customStyle="1" w:styleId="ReportTable">'
        f'<w:name w:val="Report Table"/><w:basedOn w:val="TableNormal"/>'
        f"<w:tblPr><w:tblBorders>{lines}</w:tblBorders><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr></w:style>"
    )
