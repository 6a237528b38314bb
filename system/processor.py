"""The standard levels of x86-64. Code for one level runs alike on every computer that has it."""

import llvmlite.binding

# The best comes first. numpy needs the last, so no older processor can run the program.
LEVELS = ("x86-64-v3", "x86-64-v2")
_NEW_IN_V3 = ("avx", "avx2", "fma", "bmi", "bmi2", "movbe", "lzcnt", "f16c")


def usable_levels() -> tuple[str, ...]:
    """There are none if the program is not an x86-64 one."""
    # platform.machine() may name the real processor when Windows on ARM emulates x86-64.
    if not llvmlite.binding.get_process_triple().startswith("x86_64"):
        return ()
    has = llvmlite.binding.get_host_cpu_features()
    return LEVELS if all(has.get(name) for name in _NEW_IN_V3) else LEVELS[1:]


def numba_settings(level: str) -> dict[str, str]:
    """For the environment. With no features named, numba would add those of this computer."""
    return {"NUMBA_CPU_NAME": level, "NUMBA_CPU_FEATURES": "+sse2"}
