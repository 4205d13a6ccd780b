import subprocess
import sys
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

READ_RESOURCES = """
import sunflower_gui
from sunflower_gui.window import examples, manual
assert "unpacked" in sunflower_gui.__file__ and "unpacked" in str(manual.manual_folder())
assert (manual.manual_folder() / "tutorial.md").exists()
print(sum(examples.read_example(each.file)[1].is_example for each in examples.EXAMPLES if each))
"""


def test_the_wheel_holds_the_examples_and_the_manual(tmp_path):
    root, unpacked = Path(__file__).resolve().parents[1], tmp_path / "unpacked"
    (wheel,) = WheelBuilder(str(root)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(unpacked)
    packages = {path.name for path in unpacked.iterdir() if "." not in path.name}
    assert packages == {
        "sunflower_core",
        "sunflower_figures",
        "sunflower_gui",
        "sunflower_resources",
    }
    assert list(unpacked.glob("*.data/data/share/applications/sunflower.desktop"))
    assert list(unpacked.glob("*.data/data/share/mime/packages/sunflower.xml"))
    assert (unpacked / "sunflower_resources/web/player.js").exists()
    assert (unpacked / "sunflower_resources/manual/tour.ipynb").exists()
    (entry_points,) = unpacked.glob("*.dist-info/entry_points.txt")
    assert "[gui_scripts]\nsunflower-window = " in entry_points.read_text()
    output = subprocess.check_output([sys.executable, "-c", READ_RESOURCES], cwd=unpacked)
    assert int(output) == len(list(root.glob("resources/*/examples/*.sunflower")))
