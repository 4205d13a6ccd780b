"""Runs docs/tour.ipynb and saves its outputs, so that a static viewer has something to show."""

from pathlib import Path

import nbformat
from jupyter_client import AsyncKernelManager
from jupyter_client.kernelspec import KernelSpecManager
from nbclient import NotebookClient

NOTEBOOK = Path(__file__).resolve().parents[1] / "docs" / "tour.ipynb"


def main() -> None:
    notebook = nbformat.read(NOTEBOOK, 4)
    metadata = dict(notebook.metadata)
    # With no kernel specifications to look through, the kernel is this very Python.
    kernel = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    NotebookClient(notebook, kernel, timeout=300, record_timing=False).execute(cleanup_kc=True)
    notebook.metadata = nbformat.from_dict(metadata)
    for cell in notebook.cells:
        for output in cell.get("outputs", ()):
            # A player is large and runs only when its cell does, so its still is enough.
            if "image/svg+xml" in output["data"]:
                output["data"] = {"image/svg+xml": output["data"]["image/svg+xml"]}
    nbformat.write(notebook, NOTEBOOK)


if __name__ == "__main__":
    main()
