"""The example notebook, in a real kernel."""

import subprocess
import sys
from pathlib import Path
from xml.etree.ElementTree import fromstring

import nbformat
import pytest

NOTEBOOK = Path(__file__).resolve().parents[2] / "docs" / "tour.ipynb"
# In a process of its own, as the browser's driver has taken this one's event loop. With no kernel
# specifications to look through, the kernel is this very Python.
RUN = """
import sys, nbformat
from jupyter_client import AsyncKernelManager
from jupyter_client.kernelspec import KernelSpecManager
from nbclient import NotebookClient

notebook = nbformat.read(sys.argv[1], 4)
notebook.cells.append(nbformat.v4.new_code_cell("import sys; 'PySide6' in sys.modules"))
kernel = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
NotebookClient(notebook, kernel, timeout=300).execute(cleanup_kc=True)
nbformat.write(notebook, "run.ipynb")
"""


@pytest.fixture(scope="module")
def outputs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("notebook")
    subprocess.run([sys.executable, "-c", RUN, NOTEBOOK], cwd=folder, check=True)
    cells = nbformat.read(folder / "run.ipynb", 4).cells
    return [output["data"] for cell in cells for output in cell.get("outputs", ())]


def test_every_result_shows_itself_without_qt(outputs):
    solution, figure, player, karp, plan, chart, ranking, trades, has_qt = outputs
    assert "μ = 2" in solution["text/html"] and "<td>1/2</td>" in solution["text/html"]
    assert "Centre → Hills → Centre" in plan["text/html"]
    assert all("<table>" in each["text/html"] for each in (plan, ranking, trades))
    assert all(fromstring(each["image/svg+xml"]).tag.endswith("svg") for each in (figure, chart))
    assert all(each["text/html"].startswith("<iframe") for each in (player, karp))
    assert has_qt["text/plain"] == "False"


def test_its_players_work_on_one_page(outputs, visit):
    page = visit("<meta charset=utf-8>" + "".join(x.get("text/html", "") for x in outputs))
    player, karp = page.frames[1:]
    karp.press("#next", "ArrowRight")
    assert karp.text_content("#count").startswith("2 / ")
    assert player.text_content("#title") == "Result"


def test_the_saved_notebook_shows_its_results_without_running():
    cells = [cell for cell in nbformat.read(NOTEBOOK, 4).cells if cell.cell_type == "code"][1:]
    assert all({"image/svg+xml", "text/html"} & cell.outputs[0]["data"].keys() for cell in cells)
