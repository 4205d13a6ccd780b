import subprocess
import sys

import sunflower_core


def test_every_public_name_exists_and_no_other():
    assert all(callable(getattr(sunflower_core, name)) for name in sunflower_core.__all__)
    assert set(sunflower_core.__all__) <= set(dir(sunflower_core))
    assert not hasattr(sunflower_core, "karp")


def test_importing_the_package_leaves_the_methods_and_analyses_unloaded():
    code = "import sys, sunflower_core; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"sunflower_core.methods", "sunflower_core.analysis"}.isdisjoint(loaded)
