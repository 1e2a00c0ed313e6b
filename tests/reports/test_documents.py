import re
import subprocess

import docx
import pikepdf
import pytest

from hazardlog.documents import formats, pdf_parts, typesetter
from hazardlog.documents.model import (
    Column,
    Document,
    Facts,
    Figure,
    Heading,
    NotDrawn,
    Paragraph,
    Section,
    Table,
    cell,
)
from tests import needs
from tests.reports.reading import absent, body_of, pdf_pages, squeezed

BOTH = pytest.mark.parametrize("format", ["pdf", "docx"])
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="3000" height="400"><text x="2500" y="99">Gate</text></svg>'


def document(*blocks):
    return Document("Report", "Metro", "Footer", [Section("Part", blocks)])


def long_document(chapters=12):
    def chapter(number):
        rows = [[f"row-{number}-{row}", "Text " * 30] for row in range(number * 4)]
        table = Table([Column("Name", 1), Column("Words", 3)], rows)
        return Section(f"C{number}", [Heading(f"Chapter {number}.", 1 + number % 3 % 2), table])

    return Document("Report", "Metro", "Footer", [chapter(n) for n in range(1, chapters + 1)], Facts([("For", "You")]))


def assert_contents_and_numbers_are_right(pages, chapters=12):
    listed = re.findall(r"(Chapter \d+\.)[ .]*\s*(\d+)$", pages[1], re.MULTILINE)
    assert len(listed) == chapters
    for heading, number in listed:
        assert heading in pages[int(number) - 1]
    for number, page in enumerate(pages[1:], 2):
        assert f"Page{number}of{len(pages)}" in squeezed(page)


@BOTH
def test_markup_stays_text_wherever_it_stands(format, tmp_path):
    texts = [
        "=1+1",
        "<script>alert(1)</script>",
        '#include "x"',
        "*a* _b_ $c$ `d` @e <f> // g \\ ]",
        "</w:t>&amp; -- ~",
    ]
    blocks = [
        block
        for text in texts
        for block in (Heading(text, 2, text), Paragraph(text), Table([Column(text, 1)], [[text], [cell(text, text)]]))
    ]
    formats.write(Document(texts[2], texts[2], texts[2], [Section(texts[2], blocks)]), tmp_path / "file", format)
    body = body_of(tmp_path / "file", format)
    assert [body.count(squeezed(text)) for text in texts] == [7] * len(texts)


@BOTH
def test_long_words_and_cells_longer_than_a_page_are_printed_whole(format, tmp_path):
    word = "".join(f"W{number}" for number in range(400))
    lines, prose = "\n".join(f"line{n}" for n in range(200)), " ".join(f"word{n}" for n in range(2_500))
    narrow = [Column("", 1), Column("", 8)]
    blocks = [Heading(word[:300]), Paragraph(word), Table(narrow, [[word[5:], ""]]), Facts([("", lines), ("", prose)])]
    formats.write(document(*blocks, Facts([("", cell(word[9:], style="code"))])), tmp_path / "file", format)
    assert body_of(tmp_path / "file", format) == squeezed(word[:300] + word + word[5:] + lines + prose + word[9:])


@BOTH
def test_other_scripts_print(format, tmp_path):
    texts = ["Поезд превышает скорость", "列车超速", "列車が止まらない", "열차 과속", "Ταχύτητα ≤ 10⁻⁹", "قطار"]
    warnings = formats.write(document(*map(Paragraph, texts), Paragraph("a\x07b")), tmp_path / "file", format)
    body = body_of(tmp_path / "file", format)
    assert (warnings, absent([*texts[:-1], "a[U+0007]b"], body)) == ([], [])
    # A PDF holds Arabic in the order of the page, which is not that of reading.
    assert set(texts[-1]) <= set(body)


def test_a_character_without_a_font_is_named_and_not_left_as_a_box(tmp_path):
    [warning] = formats.write(document(Paragraph("Sign \U0010fffd here")), tmp_path / "file", "pdf")
    assert "[U+10FFFD]" in warning
    assert absent([warning, "Sign [U+10FFFD] here"], body_of(tmp_path / "file", "pdf")) == []


def test_a_wide_figure_shrinks_to_the_page(tmp_path):
    drawing = document(Figure(SVG, "The tree"))
    formats.write(drawing, tmp_path / "a", "pdf")
    assert body_of(tmp_path / "a", "pdf") == "GateThetree"
    formats.write(drawing, tmp_path / "b", "docx")
    [picture] = docx.Document(str(tmp_path / "b")).inline_shapes
    assert (round(picture.width.pt), body_of(tmp_path / "b", "docx")) == (487, "Thetree")


@pytest.mark.parametrize("weight", [pdf_parts.PART_WEIGHT, 10_000])
def test_page_numbers_contents_and_bookmarks_are_right_whole_or_in_parts(weight, tmp_path, monkeypatch):
    monkeypatch.setattr(pdf_parts, "PART_WEIGHT", weight)
    formats.write(long_document(), tmp_path / "file", "pdf")
    pages = pdf_pages(tmp_path / "file")
    assert_contents_and_numbers_are_right(pages)
    assert re.findall(r"row-\d+-\d+", "".join(pages)) == [f"row-{n}-{r}" for n in range(1, 13) for r in range(n * 4)]
    assert all("NameWords" in squeezed(page) for page in pages[2:])
    with pikepdf.open(tmp_path / "file") as pdf, pdf.open_outline() as outline:
        assert sum(1 + len(bookmark.children) for bookmark in outline.root) == 12


def test_a_word_file_has_real_headings_and_opens_with_its_contents_numbered(tmp_path):
    formats.write(long_document(), tmp_path / "file.docx", "docx")
    styles = [paragraph.style.name for paragraph in docx.Document(str(tmp_path / "file.docx")).paragraphs]
    assert (styles.count("Heading 1"), styles.count("Heading 2")) == (8, 4)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [needs.program("soffice"), profile, "--headless", "--convert-to", "pdf", "file.docx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=180)
    pages = pdf_pages(tmp_path / "file.pdf")
    assert_contents_and_numbers_are_right(pages)
    assert all("NameWords" in squeezed(page) for page in pages if "row-" in page)


def test_layout_is_stopped_at_its_time_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(typesetter, "SECONDS_A_RUN", 0.001)
    with pytest.raises(NotDrawn, match="was stopped"):
        formats.write(document(Paragraph("Text")), tmp_path / "file", "pdf")
