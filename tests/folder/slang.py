"""Runs slang on the given arguments, since PyPI's package has the compiler but no command."""

import shlex
import sys

from pyslang.driver import Driver

driver = Driver()
driver.addStandardArgs()
passed = (
    driver.parseCommandLine(shlex.join(["slang", *sys.argv[1:]]))
    and driver.processOptions()
    and driver.parseAllSources()
    and driver.runFullCompilation()
)
sys.exit(0 if passed else 1)
