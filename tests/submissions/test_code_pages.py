"""A file does not name its code page, so its names and symbols have to."""

import io

import pytest

from hwcheck.text_files import decode, text_lines

NAMES = [
    ("cp1250", "Paweł Próbny"),
    ("cp1250", "Uczeń Żółty"),
    ("cp1250", "ŁUCJA PRÓBNA"),
    ("cp1250", "Jiří Zkušební"),
    ("cp1250", "Učenik Probić\n1002,Đurđa Pokušaj"),
    ("cp1250", "Ştefan Încercare\n1002,Ioniţă Probă"),
    ("cp1252", "Søren Prøve"),
    ("cp1252", "Hélène Élève\n1002,Niño Pequeño\n1003,João Avaliação"),
    ("cp1252", "Þórður Prófsson\n1002,Jürgen Prüfling\n1003,Niccolò D’Esempio"),
    ("cp1251", "Пробный Студент"),
]
ANSWERS = ["2.5×10^3 N", "2.5 × 10^3 N", "12 kN·m", "45°", "20 ℃", "501 μm", "3×10^2 N·m"]


def both_readings(text, page):
    data = text.encode(page)
    return {decode(data), "".join(text_lines(io.BytesIO(data))).removesuffix("\n")}


@pytest.mark.parametrize(("page", "name"), NAMES)
def test_names_keep_their_letters(page, name):
    text = f"student,name\n1001,{name}"
    assert both_readings(text, page) == {text}


@pytest.mark.parametrize("answer", ANSWERS)
@pytest.mark.parametrize("page", ["gbk", "cp949", "cp950"])
def test_an_east_asian_sheet_keeps_its_symbols(page, answer):
    text = f'[p1]\nM = "{answer}"'
    assert both_readings(text, page) == {text}


@pytest.mark.parametrize(
    ("page", "remark"), [("gbk", "张三"), ("cp949", "학생"), ("cp932", "宿題")]
)
def test_a_symbol_decides_where_a_name_is_too_short_to(page, remark):
    text = f'# {remark}\nM = "2.5×10^3 N"'
    assert both_readings(text, page) == {text}


@pytest.mark.parametrize(
    "answer", ["5 mm³", "PL³/3EI", "wab³/EI", "2 Nmm³", "5 inch³", "¼ in", "3×10³ kN·m", "20 °C"]
)
def test_a_western_sheet_is_not_taken_for_another(answer):
    text = f'M = "{answer}"'
    assert both_readings(text, "cp1252") == {text}
