import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hazardlog.core.errors import Invalid, TooLarge
from hazardlog.documents.reading import read_book


def read(data, max_rows=100):
    return read_book(data.encode() if isinstance(data, str) else data, "log.csv", max_rows=max_rows)


def rows(data):
    return read(data).tables[0].rows


@settings(max_examples=150)
@given(
    st.lists(st.lists(st.text('abé ,;"\n', max_size=8).map(str.strip), min_size=2, max_size=2), max_size=5),
    st.sampled_from(",;\t"),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]),
    st.sampled_from([[], [["Log of hazards, issue 2"], []]]),
)
def test_a_table_comes_back_however_it_was_saved(body, separator, line_end, encoding, titles):
    table = [["ID", "Hazard", "Cause"], *([f"H{number}", *row] for number, row in enumerate(body))]
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(titles + table)
    found = rows(text.getvalue().replace("\r\n", line_end).encode(encoding))
    assert found[len(titles) :] == table


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("sep=;\nHazard, or event;Rate\nFire, smoke;0,5\n", [["Hazard, or event", "Rate"], ["Fire, smoke", "0,5"]]),
        ("Hazard;Rate\nFire, smoke;0,5\n", [["Hazard", "Rate"], ["Fire, smoke", "0,5"]]),
        ("Hazard\nFire, smoke\nFlood\n", [["Hazard"], ["Fire, smoke"], ["Flood"]]),
        ('ID,Hazard\n1,A 2" gap\n,,,\n\n', [["ID", "Hazard"], ["1", 'A 2" gap']]),
        ('ID, Hazard\n1, "Fire, smoke"', [["ID", "Hazard"], ["1", "Fire, smoke"]]),
    ],
)
def test_separators(text, expected):
    assert rows(text) == expected


@pytest.mark.parametrize(
    ("encoding", "text", "sure"),
    [
        ("cp1252", "Tür öffnet während der Fahrt – 5 €", True),
        ("cp1252", "Défaillance du système de freinage à l’arrêt", True),
        ("cp1250", "Pociąg przejeżdża sygnał stój", False),
        ("cp1250", "Vlak překročí povolenou rychlost", False),
        ("cp1251", "Поезд проезжает запрещающий сигнал светофора на станции", False),
        ("cp1251", "Occupied track section reported clear: Пожар в тоннеле", False),
        ("cp1251", "Сход", False),
        ("cp1251", "ОТКАЗ ТОРМОЗА", False),
        ("cp932", "列車が停止信号を冒進して、ほかの列車と衝突する", False),
    ],
)
def test_code_pages_are_worked_out_and_a_guess_is_owned(encoding, text, sure):
    book = read(f"ID;Hazard\n1;{text}\n".encode(encoding))
    assert book.tables[0].rows[1] == ["1", text]
    assert (book.doubts == []) == sure


@pytest.mark.parametrize("after", ["3,Flood\n", '3,"Flood"\n4,Ice\n'])
def test_an_unclosed_quote_is_named_by_its_line(after):
    with pytest.raises(Invalid, match="on line 4 and is not closed"):
        read(f'ID,Hazard\n1,"Two\nlines"\n2,"Fire\n{after}')


def test_utf8_with_a_line_of_another_encoding_is_refused():
    with pytest.raises(Invalid, match="line 3 is not UTF-8"):
        read("ID,Hazard\n1,Tür öffnet\n".encode() + "2,Tür\n".encode("cp1252"))


def test_the_limits_are_exact():
    assert len(read("Hazard\n" + "Fire\n" * 3 + "\n" * 9, max_rows=3).tables[0].rows) == 4
    with pytest.raises(TooLarge, match="limit is 3 rows"):
        read("Hazard\n" + "Fire\n" * 4, max_rows=3)
    assert len(rows("a," * 500 + "," * 99)[0]) == 500
    with pytest.raises(TooLarge, match="limit is 500 columns"):
        read("a," * 501)
