"""Runs cocotb tests in Icarus, in a generated folder.   usage: run.py MODULE TOP FILE_LIST"""

import sys
from pathlib import Path

from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner

module, top, file_list = sys.argv[1:]
runner = get_runner("icarus")
runner.build(sources=Path(file_list).read_text().split(), hdl_toplevel=top)
log = Path("cocotb.log").absolute()
results = runner.test(
    test_module=module,
    hdl_toplevel=top,
    seed=1,
    extra_env={"COCOTB_LOG_LEVEL": "WARNING", "PYTHONWARNINGS": "ignore::DeprecationWarning"},
    log_file=log,
)
tests, failures = get_results(results)
if failures or not tests:
    sys.exit(log.read_text())
print(f"{tests} passed")
