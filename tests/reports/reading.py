"""Reports as their recipient's programs read them."""

import subprocess

import docx
from docx.oxml.ns import qn

from hazardlog.exchange.reports.requests import ask_for_report
from tests import needs


def squeezed(text):
    """Without the spaces and line ends that layout puts in or takes out."""
    return "".join(text.split())


def pdf_pages(path, *options):
    command = [needs.program("pdftotext"), "-raw", *options, str(path), "-"]
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout.split("\f")[:-1]


def pdf_body(path):
    """What lies between the margins: text that ran off the page or into the footer is not found."""
    return "".join(pdf_pages(path, "-x", "53", "-y", "62", "-W", "490", "-H", "716"))


def word_body(path):
    return "".join(node.text or "" for node in docx.Document(str(path)).element.body.iter(qn("w:t")))


def body_of(path, format):
    return squeezed(pdf_body(path) if format == "pdf" else word_body(path))


def drawn(team, kind, format, subject=""):
    """The text of a short report."""
    report = ask_for_report(team.project, kind, format, subject, user=team.viewer)
    assert report.state == "ready", report.failure
    return body_of(report.path, format)


def absent(texts, body):
    return [text for text in texts if squeezed(text) not in body]
