# What PyInstaller collects. bundle.py runs this, and then trims the result.

from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, copy_metadata

ROOT = Path(SPECPATH).parent
PACKAGES = [*ROOT.glob("core/sunflower_*"), ROOT / "sunflower_gui"]
RESOURCES = ROOT / "resources" / "sunflower_resources"

# Commands, formats and pages are imported by name, which no analysis sees.
modules = [
    ".".join(path.relative_to(package.parent).with_suffix("").parts).removesuffix(".__init__")
    for package in PACKAGES
    for path in package.rglob("*.py")
]
# Optional friends of NetworkX, Numba and Pillow, and the tools that may be installed beside them.
unused = """
    IPython PIL.AvifImagePlugin PIL.ImageCms PIL.ImageTk PIL.WebPImagePlugin PIL._avif PIL._imagingft
    PIL._webp PySide6.QtNetwork _hashlib _pytest _ssl cffi curses hypothesis jinja2 lxml matplotlib mypy
    numba.cuda.tests numba.np.ufunc.omppool numba.np.ufunc.tbbpool numba.tests numpy.f2py.tests
    pandas pkg_resources psutil pydot pygments pytest readline scipy.cluster scipy.integrate
    scipy.interpolate scipy.ndimage scipy.optimize scipy.signal scipy.spatial scipy.stats setuptools
    sqlite3 sympy tkinter yaml
""".split()

analysis = Analysis(
    [str(ROOT / "installer" / "launcher.py")],
    pathex=[str(ROOT), str(ROOT / "core"), str(ROOT / "resources")],
    hiddenimports=[*modules, "sunflower_resources", "anyascii._data"],
    excludes=unused,
    datas=[
        (str(RESOURCES), "sunflower_resources"),
        (str(ROOT / "docs"), "sunflower_resources/manual"),
        *collect_data_files("anyascii"),
        # gmpy2 and --version read theirs, and the licences are in them.
        *copy_metadata("mutation-sunflower", recursive=True),
    ],
    # Numba names its cache after a kernel's path, which only a source file has.
    module_collection_mode={
        "sunflower_core.solver.compiled": "py",
        "sunflower_core.matrices.kernel": "py",
    },
)
# This hook imports Graphviz into every process, only to find programs that are never run.
scripts = [each for each in analysis.scripts if each[0] != "pyi_rth_pygraphviz"]
program = EXE(PYZ(analysis.pure), scripts, exclude_binaries=True, name="sunflower", upx=False)
COLLECT(program, analysis.binaries, analysis.datas, name="sunflower", upx=False)
