"""Lists in the shapes that utilities keep. All are made up; each says what its right reading is."""

import json
from pathlib import Path

import openpyxl
import pytest

from tests.support import run
from xlplugin import calculate
from xlplugin.errors import UnusableError
from xlplugin.tower_list import ListOptions, read_list

CASES = Path(__file__).parent.parent / "data" / "towers"
SPANS, SHARES, OHMS = [350, 410, 380], [175, 380, 205], [12, 38, 20]
BODY = "T1;350;12\nT2;410;38\nT3;380;20\n"
PLAIN = "Torre;Vano (m);RPT (ohm)\n" + BODY


@pytest.fixture
def read(tmp_path):
    def read(content, merged=(), formats=None, **options):
        if isinstance(content, Path):
            return read_list(content, ListOptions(**options))
        path = tmp_path / ("towers.csv" if isinstance(content, str) else "towers.xlsx")
        if isinstance(content, str):
            path.write_text(content, encoding="utf-8")
        else:
            book = openpyxl.Workbook()
            for row in content:
                book.active.append(row)
            for cells in merged:
                book.active.merge_cells(cells)
            for column, code in (formats or {}).items():
                for cell in book.active[column]:
                    cell.number_format = code
            book.save(path)
        return read_list(path, ListOptions(**options))

    return read


def numbers(reading):
    return pytest.approx([row[2] for row in reading.rows]), pytest.approx([row[3] for row in reading.rows])


def said(reading):
    return " ".join(note.en for note in reading.notes)


@pytest.mark.parametrize(
    ("names", "spans", "ohms"),
    [
        (
            "back_only.csv ahead_and_mean.csv merged_two_rows.xlsx four_legs_merged.xlsx numbered_columns.xlsx "
            "merged_type.xlsx footer_notes.csv total_line.csv max_min.csv total_unlabelled.csv portuguese.csv "
            "india.csv measured.csv two_blocks.xlsx span_formula_no_value.xlsx",
            SPANS,
            OHMS,
        ),
        ("last_span_blank.csv last_span_zero.csv station.csv coordinates.csv", SHARES, OHMS),
        ("feet_in_title.csv feet_in_row_above.xlsx", [304.8, 365.76], [12, 38]),
    ],
)
def test_the_sample_files(names, spans, ohms, read):
    assert dict.fromkeys(names.split(), (spans, ohms)) == {name: numbers(read(CASES / name)) for name in names.split()}


@pytest.mark.parametrize(
    ("name", "words", "way_on", "spans", "ohms"),
    [
        ("four_legs_numbered.xlsx", "C, D, E, F.*\n.*--legs", {"legs": "mean"}, SPANS, OHMS),
        ("four_legs_numbered.xlsx", "--column", {"columns": {"footing": "D"}}, SPANS, [14, 46, 25]),
        ("four_legs_one_header.xlsx", "C, D, E, F", {"legs": "max"}, SPANS, [15, 50, 25]),
        ("four_legs_one_header.xlsx", "parallel", {"legs": "parallel"}, SPANS, [420 / 191, 575 / 94, 25 / 8]),
        ("footing_over.csv", "row 3, column C.*\n.*--unmeasured", {"unmeasured": 50}, SPANS, [12, 200, 20]),
        ("footing_na.csv", "row 3, column C.*N/A", {"unmeasured": 50}, SPANS, [12, 50, 20]),
        ("footing_blank.csv", "row 3, column C.*blank", {"unmeasured": 50}, SPANS, [12, 50, 20]),
        ("km_unlabelled.csv", "0.38 m.*\n.*--unit span=km", {"units": {"vano": "km"}}, SPANS, OHMS),
    ],
)
def test_a_sample_that_is_refused_has_a_way_on(name, words, way_on, spans, ohms, read):
    with pytest.raises(UnusableError, match=words):
        read(CASES / name)
    assert (spans, ohms) == numbers(read(CASES / name, **way_on))


@pytest.mark.parametrize(
    "header",
    [
        "Estrutura;Vão à frente (m);Resistência de pé de torre (Ω)",
        "Nº da Torre;Vão de vante;Rat. (ohms)",
        "TORRE N.º;VANO REAL [m];R.P.T. [Ω]",
        "Código de estructura;Vano horizontal (mts);Valor PAT (Ohm)",
        "Apoyo;Longitud del vano en metros;Resistencia de SPT medida 2023",
        "Str. #;Fwd Span (m);Measured Footing Resistance, ohms",
        "Structure Number;Distance to next structure (m);Earth Resistance",
        "Poste;Claro (m);Medición (Ω)",
        "Estructura;Distancia parcial;Resistencia de puesta a tierra (época seca) (Ω)",
        '"Torre\nNo.";"Vano\nadelante\n(m)";"Resistencia\n(ohm)"',
        "Torre;Vano;Resistencia de\nNo.;adelante;puesta a tierra\n;(m);(Ω)",
        "LT 230 kV;;\nTorre inicial:;T1;\nVano promedio:;380;m\n\nTorre;Vano;RPT",
        "Datos;Geometría;Mediciones\nTorre;Vano;Resistencia\n(1);(2);(3)",
    ],
)
def test_the_trades_headers(header, read):
    reading = read(f"{header}\n{BODY}")
    assert numbers(reading) == (SPANS, OHMS)
    assert [row[0] for row in reading.rows] == ["T1", "T2", "T3"]


@pytest.mark.parametrize(
    "content",
    [
        "Torre;Vano atrás;RPT\nT1;;12\nT2;350;38\nT3;410;20",
        "Torre;Vano;RPT\nT1;0;12\nT2;350;38\nT3;410;20\nTotal;760;",
        "Torre;Vano;RPT\nT1;350;12\nT2;410;38\nPórtico;-;20",
        "Torre;Vano atrás;Vano adelante;RPT\nT1;-;350;12\nT2;350;410;38\nT3;410;-;20",
        "Loc No;Span;TFR\n1/0;;12\n;350;\n1/1;;38\n;410;\n1/2;;20\n;760;",
        "Torre;Abscisa;RPT\nT1;K0+900;12\nT2;K1+250,00;38\nT3;K 1+660;20",
        "Torre;Cadenamiento;RPT\nT1;12+760.000;12\nT2;12+410.000;38\nT3;12+000.000;20",
        "Torre;Km;RPT\nT1;5;12\nT2;5,35;38\nT3;5,76;20",
        "Torre;Distancia acumulada (m);RPT\nT1;1.000,0;12\nT2;1.350,0;38\nT3;1.760,0;20\nLongitud total;760;",
        "Torre;Distancia (m);RPT\nT1;0;12\nT2;350;38\nT3;760;20",
        "Torre;Estaca;Resistência\nT1;0+0,00;12\nT2;17+10,00;38\nT3;38+0,00;20",
        "N;Torre;Coordenadas UTM;;RPT\n;;E;N;\n1;T1;500000;9000000;12\n2;T2;500210;9000280;38\n3;T3;500620;9000280;20",
        "Structure,X Easting (m),Y Northing (m),Footing\n1,0,0,12\n2,-350,0,38\n3,-350,410,20",
    ],
)
def test_one_span_fewer_than_towers(content, read):
    assert numbers(read(content)) == (SHARES, OHMS)


@pytest.mark.parametrize(
    "rows",
    [
        "Longitud de la línea;1140;",
        "Extensão;1,14;",
        "Σ;1140;70",
        "T1-T3;1140;23,3",
        "Valor típico;380;23,33\nPeor caso;410;38\nMejor caso;350;12",
        "Média;380;23,3\nDesvio padrão;30;13,3",
        "Valor admisible;;20",
        "\nCantidad de torres;3;",
        "\nFecha:;45231;\nElaboró;J. Pérez;Revisó",
        "Página 1 de 1;;",
        "\nResumen;;\nTipo;Cantidad;Resistencia\nA;2;25\nB;1;20",
    ],
)
def test_rows_after_the_towers(rows, read):
    reading = read(PLAIN + rows)
    assert numbers(reading) == (SPANS, OHMS)
    assert "not a tower" in said(reading)


def test_sections_with_their_own_totals_and_headers(read):
    content = (
        "Torre;Vano;RPT\nTRAMO 1: Macas - Sucúa;;\nT1;350;12\nT2;410;38\nMacas - Sucúa;760;\nTorre;Vano;RPT\n"
        "Sucúa - Méndez;680;\nT3;380;20\nT4;300;9\nSubtotal 2;680;14,5\n;1440;"
    )
    assert ([*SPANS, 300], [*OHMS, 9]) == numbers(read(content))


@pytest.mark.parametrize(
    ("content", "spans"),
    [
        (PLAIN + "T4;1140;23,3", [*SPANS, 1140]),
        (PLAIN + "Media Luna;300;38", [*SPANS, 300]),
        ("Torre;Vano;RPT\nAlto;300;12\nLoma;300;38\nRío;600;20", [300, 300, 600]),
        ("Tipo;Vano;RPT\nS;600;9\nS;300;30\nR;600;30", [600, 300, 600]),
        ("Vano;RPT\n300;10\n300;10\n300;10", [300, 300, 300]),
        ("Torre;Vano;RPT\n1;200;3\n2;350;12", [200, 350]),
    ],
)
def test_a_tower_that_looks_like_a_total_stays(content, spans, read):
    assert [row[2] for row in read(content).rows] == spans


@pytest.mark.parametrize(
    "content",
    [
        "Torre;Vano;R1;R2;R3;Promedio\nT1;350;10;14;12;12\nT2;410;30;46;38;38\nT3;380;15;25;20;20",
        "Tower;Span;Leg A (ohm);Leg B (ohm);Avg\nT1;350;10;14;12\nT2;410;30;46;38\nT3;380;15;25;20",
        "Torre;Vão;Resistência (Ω);;\n;;Pé A;Pé B;Média\nT1;350;10;14;12\nT2;410;30;46;38\nT3;380;15;25;20",
        "Torre;Vano;Resistencia admisible;Resistencia medida\nT1;350;20;12\nT2;410;20;38\nT3;380;20;20",
        "Torre;Vano peso;Vano viento;Vano adelante;Tipo de PAT;PAT (Ω)\nT1;1;2;350;A;12\nT2;1;2;410;B;38\nT3;1;2;380;A;20",
    ],
)
def test_the_right_one_of_several_columns(content, read):
    assert numbers(read(content)) == (SPANS, OHMS)


def test_units_wherever_they_stand(read):
    rows = [["Tower", "Span", "Footing", "Height"], [1, 1000, 12, 100], [2, 1200, 38, 100]]

    def first(*arguments, **options):
        row = read(*arguments, **options).rows[0]
        return pytest.approx([row[2], row[4]])

    assert first(rows, formats={"B": '#,##0" ft"', "D": r"0\ \m"}) == [304.8, 100]
    assert first([["Heights in feet; spans in metres"], *rows]) == [1000, 30.48]
    assert first([["Line length (km): 45"], *rows]) == [1000, 100]
    assert first([*rows, [], ["Note: all dimensions are in ft."]]) == [304.8, 30.48]
    assert first([rows[0], [1, "1000 ft", 12, "100'"], [2, "1,200.5 ft", 38, None]]) == [304.8, 30.48]
    assert first([["Torre", "Vano (yd)", "RPT", "Altura"], *rows[1:]], units={"span": "ft"}) == [304.8, 100]
    with pytest.raises(UnusableError, match="not clear"):
        read([["Tower", "Span (m)", "Footing"], [1, 1000, 12]], formats={"B": '0" ft"'})


def test_stations_of_a_hundred_feet_are_not_guessed(read):
    content = "Structure,Station,Footing\n1,0+00,12\n2,11+50.5,38"
    with pytest.raises(UnusableError, match="--unit station"):
        read(content)
    assert sum(row[2] for row in read(content, units={"station": "ft"}).rows) == pytest.approx(1150.5 * 0.3048)


def test_towers_of_two_merged_rows_with_the_spans_between(read):
    rows = [["Torre", "Vano", "RPT"], ["T1", None, 12], [None, 350], ["T2", None, 38], [None, 410], ["T3", None, 20]]
    merged = ("A2:A3", "A4:A5", "A6:A7", "B3:B4", "B5:B6", "C2:C3", "C4:C5", "C6:C7")
    assert numbers(read(rows, merged)) == (SHARES, OHMS)


def test_the_site_of_each_tower(read):
    content = "Torre;Vano;RPT;Cota (msnm);Pendiente transversal (%);Resistividad (Ω·m);Pararrayos\nT1;350;12,5;2.850;100;800;Sí\nT2;410;s/d;2.900;;s/d;"
    reading = read(content, unmeasured=60)
    assert [row[6:] for row in reading.rows] == [
        [2850, pytest.approx(45), 800, "Sí", None],
        [2900, None, None, None, "s/d"],
    ]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (CASES / "duplicate_tower.csv", '"T2" in rows 3, 4'),
        (CASES / "two_blocks_one_header.xlsx", "numbers in E:G"),
        (PLAIN + "T4;s/d;9", "Row 5 has no span"),
        (PLAIN + "T4;1140;70", "sum of the others"),
        ("Torre;Vano;RPT;Pendiente\nT1;350;12;Sí", '"Pendiente" is not used'),
        (PLAIN + "T4;3800;9", "3800 m in row 5"),
        (PLAIN + "T4;3,8;9", "3.8 m in row 5"),
        (PLAIN + "Pórtico;60;9", "unlike the others: 5"),
        (PLAIN + "\nTorre;RPT;Vano\nT4;9;300", "Rows 6-7 are not used"),
        ("T8;300;7\nT9;300;7\n" + PLAIN, "above the header, in rows 1-2"),
        ("Torre;Vano;RPT\n" + "".join(f"T{n};{n}00;9\n" for n in range(1, 8)), "--column station=B"),
    ],
)
def test_what_is_doubtful_is_flagged(content, words, read):
    assert words in said(read(content))


@pytest.mark.parametrize(
    ("content", "words", "way_on"),
    [
        (BODY, "--header-row 0", {"columns": {"span": "B", "footing": "C"}}),
        ("Pylône;Portée;Prise\n" + BODY, "B .Portée.", {"columns": {"span": "portée", "footing": "Prise"}}),
        ("Torre;Vano;Dato\n" + BODY, "--column footing=C", {"columns": {"resistencia": "c"}}),
        (PLAIN.replace("\n", ";RPT\n", 1).replace("0;", "0;1;"), "same as column C", {"columns": {"footing": "D"}}),
        (PLAIN.replace("T2", "T1B;;9\nT2"), "row 3, column B.*\n.*--skip-rows", {"skip_rows": "3"}),
        (PLAIN + "T9;abc;4\nT10;300;4", "row 5", {"rows": "2-4"}),
        ("Torre;Vano;RPT;Tipo\nT1;350;12;A\nT2;410;38;\nT3;380;20;A", "--as-type", {"types": {"": "A"}}),
        (
            "Torre;Vano;RPT;Cota\nT1;350;12;9000\nT2;410;38;\nT3;380;20;",
            "altitude=none",
            {"columns": {"altitude": "none"}},
        ),
    ],
)
def test_every_refusal_has_a_way_on(content, words, way_on, read):
    with pytest.raises(UnusableError, match=words):
        read(content)
    assert numbers(read(content, **way_on)) == (SPANS, OHMS)


def test_a_row_can_be_kept_and_a_mistyped_footing_is_not_assumed(read):
    assert len(read(PLAIN + "Total;300;9", keep_rows="5").rows) == 4
    with pytest.raises(UnusableError, match="row 5"):
        read(PLAIN + "T4;300;1..2", unmeasured=50)


@pytest.mark.slow
def test_the_command_says_what_it_understood_and_the_workbook_gets_the_lists_types(tmp_path):
    (tmp_path / "l.csv").write_text("Torre;Tipo;Vano;RPT\nT1;=A1;350;12\nT2;B;410;N/A\nT3;b;;20\nTotal;;760;")
    arguments = ("new", "route", tmp_path / "r.xlsx", "--from", tmp_path / "l.csv", "--unmeasured", 80, "--json")
    result = run(*arguments, "--example", "blank")
    printed = json.loads(result.stdout)
    for words in ("3 towers, 0.76 km", "span = C (Vano) taken in m", "footing 12 to 80 Ω", "Row 5"):
        assert words in result.stderr
        assert words in " ".join(printed["notes"])
    assert [name and name.upper() for name in printed["names"]["type_name"][:3]] == ["=A1", "B", None]
    assert printed["names"]["tower_assumed"][:3] == [None, "N/A", None]
    assert "type_height_m" in calculate(tmp_path / "r.xlsx").template.with_names("status")

    renamed = json.loads(run(*arguments, "--force", "--set", "type_name[1]=B", "--column", "type=none").stdout)
    assert (renamed["ok"], renamed["names"]["type_name"][2]) == (True, None)
    assert "tower_assumed): 1" in " ".join(renamed["notes"])
