import sys

from numba.extending import is_jitted

from sunflower_core.compiling import compile_kernels


def test_every_kernel_is_compiled_ahead_of_time():
    compile_kernels()
    kernels = {
        name: each
        for module in list(sys.modules.values())
        if module.__name__.startswith("sunflower_core")
        for name, each in vars(module).items()
        if is_jitted(each) and not each.targetoptions.get("no_cpython_wrapper")
    }
    assert len(kernels) > 15 and [name for name in kernels if not kernels[name].signatures] == []
