"""Companies' documents of the kinds that are passed to --style."""

import io

import docx
from docx.enum.section import WD_ORIENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Cm, Pt, RGBColor
from PIL import Image

from tests.support import parts, repack

COMPANY = "Ingeniería del Sur S.A."


def logo(color="teal"):
    file = io.BytesIO()
    Image.new("RGB", (120, 40), color).save(file, "PNG")
    return file


def company():
    """Letter paper with wide margins, a logo in the header, and a house style."""
    document = docx.Document()
    section = document.sections[0]
    section.left_margin = section.right_margin = section.top_margin = Cm(3)
    run = section.header.paragraphs[0].add_run()
    run.add_picture(logo())
    run.add_text(f"  {COMPANY}")
    section.footer.paragraphs[0].text = "Av. Amazonas 100, Quito"
    normal = document.styles["Normal"]
    normal.font.name, normal.font.size = "Arial", Pt(11)
    normal.paragraph_format.alignment, normal.paragraph_format.first_line_indent = WD_ALIGN_PARAGRAPH.JUSTIFY, Cm(1)
    document.styles["Heading 1"].font.color.rgb = RGBColor(0xAA, 0, 0)
    return document


def saved(document, path):
    document.save(path)
    return path


def word_in_spanish(path):
    """Word in Spanish keeps the English names, under identifiers of its own. The headings are numbered."""
    document = company()
    for level in (1, 2, 3):
        style = document.styles[f"Heading {level}"].element
        style.styleId = f"Ttulo{level}"
        style.get_or_add_pPr().get_or_add_numPr().get_or_add_numId().val = 5
    return saved(document, path)


def spanish_names(path):
    document = company()
    for english, spanish in (("Heading 1", "Título 1"), ("Title", "Título"), ("Body Text", "Texto independiente")):
        style = document.styles[english].element
        style.name_val, style.styleId = spanish, spanish.replace(" ", "").replace("í", "")
    return saved(document, path)


def bare(path):
    """As Word saves a document in which no style and no list was ever used."""
    document = company()
    for style in list(document.styles):
        if style.name not in ("Normal", "Header", "Footer"):
            style.delete()
    [key] = [key for key, link in document.part.rels.items() if link.reltype.endswith("/numbering")]
    del document.part.rels[key]
    return saved(document, path)


def old_report(path):
    """Another client's report: text, a picture, a comment, tracked changes, and a last section on its side."""
    document = company()
    paragraph = document.add_paragraph("Confidential: Minera Norte")
    document.add_comment(paragraph.runs, "Confidential remark")
    document.add_picture(logo("red"))
    document.add_table(2, 2).cell(0, 0).text = "Confidential price"
    appendix = document.add_section()
    appendix.orientation, appendix.page_width, appendix.page_height = WD_ORIENT.LANDSCAPE, Cm(27.94), Cm(21.59)
    document.settings.element.find(qn("w:defaultTabStop")).addprevious(parse_xml(f"<w:trackRevisions {nsdecls('w')}/>"))
    document.core_properties.keywords = document.core_properties.category = "Confidential"
    return saved(document, path)


def logo_in_body(path):
    document = docx.Document()
    document.add_picture(logo())
    document.add_paragraph()
    return saved(document, path)


def with_cover(path):
    """Word cuts typed text into runs wherever its spelling check stopped."""
    document = company()
    document.add_paragraph("Cover page")
    document.add_section()
    marker = document.add_paragraph()
    for piece in ("{{", "Informe", "}} "):
        marker.add_run(piece)
    document.add_paragraph("Terms and conditions")
    return saved(document, path)


def dotx(path):
    types = parts(saved(company(), path))["[Content_Types].xml"]
    return repack(path, {"[Content_Types].xml": types.replace(b"document.main", b"template.main")})


ALL = (word_in_spanish, spanish_names, bare, old_report, logo_in_body, with_cover, dotx)
