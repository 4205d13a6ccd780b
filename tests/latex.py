"""Compiling what the program writes in LaTeX."""

import re
import shutil
import subprocess

import pytest


def needs(*files):
    """A mark that skips without pdflatex, or without these classes and packages."""
    found = shutil.which("pdflatex") and shutil.which("pdftotext")
    if found and files:
        found = subprocess.run(["kpsewhich", *files], capture_output=True).returncode == 0
    return pytest.mark.skipif(not found, reason=f"pdflatex is absent, or one of {files}")


def compiled(path):
    """The PDF, which must come out with nothing missing and nothing in the margin."""
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", path.name]
    result = subprocess.run(command, cwd=path.parent, capture_output=True)
    log = path.with_suffix(".log").read_text(errors="replace")
    assert result.returncode == 0, log[-1500:]
    assert not re.findall(r"Overfull.*|Missing character.*", log)
    return path.with_suffix(".pdf")


def pages_of(pdf):
    """The text of each page, in single spaces."""
    text = subprocess.check_output(["pdftotext", pdf, "-"]).decode()
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def joined(documents):
    """Several documents as one, since starting pdflatex takes most of the time."""
    parts = [
        re.split(r"\\(?:begin|end)\{document\}", path.read_text("utf-8")) for path in documents
    ]
    columns = ("\\twocolumn" if "twocolumn" in part[0] else "\\onecolumn" for part in parts)
    body = "".join(f"\\clearpage{how}\n{part[1]}" for how, part in zip(columns, parts, strict=True))
    documents[0].write_text(f"{parts[0][0]}\\begin{{document}}{body}\\end{{document}}", "utf-8")
    return documents[0]
